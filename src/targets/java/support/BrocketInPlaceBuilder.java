import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/** With {@code rewrite = true}: a rewrite takes the place of what its rule matched, and all else stays as it is. */
final class BrocketInPlaceBuilder extends BrocketTreeBuilder {
    private final AbstractTreeParser walker;

    BrocketInPlaceBuilder(AbstractTreeParser walker, BrocketPlan plan, Class<?>... nodeClasses) {
        super(walker, plan, nodeClasses);
        this.walker = walker;
    }

    @Override
    boolean mayAct() {
        return walker.$mayAct();
    }

    @Override
    void finish() {
        ParserRuleContext context = parser.getContext();
        BrocketFrame frame = frame();
        BrocketNodeTokens.NodeToken start = (BrocketNodeTokens.NodeToken) context.getStart();
        CommonTreeNodeStream nodes = walker.$tokens.nodes;
        // A rule that matched nothing has no place in the tree.
        boolean hasPlace = nodes.index() != start.getTokenIndex();
        if (!frame.isRewritten) {
            CommonTree source = nodes.getTreeSource();
            boolean isWholeList = context.parent == null && source != null && source.isNil();
            frame.close(isWholeList ? source : hasPlace ? start.current : null);
            return;
        }
        super.finish();
        if (!hasPlace) return;
        nodes.replaceChildren(start.parent, start.childIndex, placeAfter(start) - 1, frame.tree);
        start.current = frame.tree;
    }

    /** Inner rewrites may have changed the length of the rule's part of the list, so what follows tells its end. */
    private int placeAfter(BrocketNodeTokens.NodeToken start) {
        BrocketNodeTokens tokens = walker.$tokens;
        CommonTreeNodeStream nodes = tokens.nodes;
        int level = nodes.levelAt(start.getTokenIndex());
        BrocketNodeTokens.NodeToken next = tokens.LT(1);
        boolean isOnlyRoot = level == 0 && !nodes.getTreeSource().isNil();
        if (isOnlyRoot || nodes.levelAt(next.getTokenIndex()) != level || next.getType() == tokens.down) {
            return start.childIndex + CommonTree.membersOf(start.current).size();
        }
        boolean isLast = next.getType() == tokens.up || next.getType() == Token.EOF;
        return isLast ? start.parent.getChildCount() : next.node.childIndex;
    }
}
