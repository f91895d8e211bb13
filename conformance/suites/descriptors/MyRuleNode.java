import org.antlr.v4.runtime.ParserRuleContext;

/** A node that remembers its alternative. */
public class MyRuleNode extends ParserRuleContext {
    private int alternative;

    public MyRuleNode() {}
    public MyRuleNode(ParserRuleContext parent, int invokingState) { super(parent, invokingState); }

    @Override public int getAltNumber() { return alternative; }
    @Override public void setAltNumber(int number) { alternative = number; }
}
