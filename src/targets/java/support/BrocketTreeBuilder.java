import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/** Builds trees from trees: each rule copies what it matches, unless it has a rewrite. */
class BrocketTreeBuilder extends BrocketAstBuilder {
    BrocketTreeBuilder(AbstractTreeParser parser, BrocketPlan plan, Class<?>... nodeClasses) {
        super(parser, plan, nodeClasses);
    }

    @Override
    final Object itemOf(Object matched) {
        return matched instanceof BrocketNodeTokens.NodeToken ? AbstractTreeParser.nodeOf((Token) matched) : matched;
    }

    /** A copy keeps the token indexes of its original. */
    @Override
    final void setBoundaries(CommonTree tree, ParserRuleContext context) {}
}
