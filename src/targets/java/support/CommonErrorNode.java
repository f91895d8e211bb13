import org.antlr.v4.runtime.InputMismatchException;
import org.antlr.v4.runtime.NoViableAltException;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;

/** The tree of a rule that failed. It covers the tokens that the rule matched and that recovery skipped. */
public class CommonErrorNode extends CommonTree {
    public final TokenStream input;
    public final Token start, stop;
    public final RecognitionException trappedException;

    public CommonErrorNode(TokenStream input, Token start, Token stop, RecognitionException error) {
        this.input = input;
        this.start = start;
        this.stop = stop == null || stop.getTokenIndex() < start.getTokenIndex() ? start : stop;
        this.trappedException = error;
        cover(start);
        cover(this.stop);
    }

    @Override
    public boolean isNil() {
        return false;
    }

    @Override
    public String getText() {
        return start.getType() == Token.EOF ? "" : input.getText(start, stop);
    }

    @Override
    public String toString() {
        boolean isMismatch = trappedException instanceof InputMismatchException;
        if (!isMismatch && !(trappedException instanceof NoViableAltException)) return "<error: " + getText() + ">";
        String kind = isMismatch ? "<mismatched token: " : "<unexpected: ";
        return kind + trappedException.getOffendingToken() + ", resync=" + getText() + ">";
    }
}
