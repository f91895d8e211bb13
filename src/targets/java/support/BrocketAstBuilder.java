import java.util.ArrayList;
import java.util.IdentityHashMap;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;

/**
 * Runs a plan beside a parser, which calls {@code match} and {@code pass} at the states that the plan lists, and ends
 * each rule with {@code finish} or {@code fail}.
 */
class BrocketAstBuilder {
    final Parser parser;
    final BrocketPlan plan;
    CommonTreeAdaptor adaptor;
    private final BrocketNodeClass[] classes;
    private Object matchedEof;

    BrocketAstBuilder(Parser parser, BrocketPlan plan, Class<?>... nodeClasses) {
        this.parser = parser;
        this.plan = plan;
        classes = new BrocketNodeClass[nodeClasses.length];
        for (int i = 0; i < classes.length; i++) classes[i] = new BrocketNodeClass(nodeClasses[i], parser);
    }

    /** The adaptor is given the grammar's class for each token type for which it has none. */
    final CommonTreeAdaptor use(CommonTreeAdaptor chosen) {
        for (int i = 0; i < plan.classes.length; i += 2) {
            chosen.nodeClasses.putIfAbsent(plan.classes[i], classes[plan.classes[i + 1]]::create);
        }
        return adaptor = chosen;
    }

    // For the grammar's code

    /** The running rule's tree so far or, in {@code @after}, its result. */
    final CommonTree getTree() {
        return treeOf(parser.getContext());
    }

    final void setTree(Object tree) {
        BrocketFrame frame = frame();
        if (frame.isClosed) frame.tree = (CommonTree) tree;
        else assign(frame, (CommonTree) tree);
    }

    /** The tree of a call, or the node that the running rule made for a token. */
    final CommonTree treeOf(Object matched) {
        if (!(matched instanceof RuleReturnScope)) {
            return frame().kept == null ? null : frame().kept.get(itemOf(matched));
        }
        BrocketFrame frame = ((RuleReturnScope) matched).$frame();
        CommonTree root = frame.isClosed ? frame.tree : frame.root;
        return root != null && root.isNil() && root.getChildCount() < 2 ? root.getChild(0) : root;
    }

    /** ANTLR 2's {@code #[type, text]}. */
    final CommonTree makeNode(int type, String... text) {
        return adaptor.create(type, text.length > 0 ? text[0] : "");
    }

    /** ANTLR 2's {@code #(root, child, ...)}. Without a root, the children are a list. */
    final CommonTree makeTree(CommonTree root, CommonTree... children) {
        CommonTree list = adaptor.nil();
        for (CommonTree child : children == null ? new CommonTree[0] : children) {
            if (child != null) adaptor.addChild(list, withLaterSiblings(child));
        }
        return adaptor.rulePostProcessing(withChildren(root, list));
    }

    // For the rules

    /** The edge of a state has matched this. For an operator of a left-recursive rule, it is the left operand. */
    final <Matched> Matched match(int state, Matched matched) {
        Object subject = itemOf(matched);
        if (subject instanceof Token && ((Token) subject).getType() == Token.EOF) matchedEof = subject;
        Object item = matched instanceof RuleReturnScope ? ((RuleReturnScope) matched).getTree() : subject;
        run(plan.matches[state], frame(), subject, item);
        return matched;
    }

    /** The parser has left a state whose rewrites have none of the grammar's code. */
    final void pass(int state) {
        begin(state).needsCode();
    }

    /** The parser has left a state. */
    final Pass begin(int state) {
        return new Pass(plan.passes[state]);
    }

    /** The running rule has matched all its elements. */
    void finish() {
        close(parser.getContext());
    }

    /** The running rule has failed, and the parser has recovered. */
    final void fail() {
        ParserRuleContext context = parser.getContext();
        Object node = adaptor.errorNode(parser.getTokenStream(), context.getStart(), last(), context.exception);
        frame().close((CommonTree) node);
    }

    /**
     * The steps after one state. A rewrite's code may use the rule's variables, which a lambda could not do unless they
     * were final. So the steps pause wherever they need such a value, and the rule computes it and gives it back.
     */
    final class Pass {
        private final BrocketFrame frame = frame();
        private final int end;
        /** Where the list holds the address of the current step. */
        private int cursor;
        private BrocketTemplate template;

        private Pass(int steps) {
            cursor = steps;
            end = steps + (mayAct() ? plan.code[steps] : 0);
        }

        /** Goes on until a value is wanted, or to the end. */
        boolean needsCode() {
            for (;;) {
                if (template != null) {
                    if (!template.resume()) return true;
                    endRewrite(plan.code[cursor], frame, template);
                    template = null;
                }
                if (cursor == end) return false;
                int at = plan.code[++cursor];
                BrocketPlan.Step step = BrocketPlan.STEPS[plan.code[at]];
                boolean hasTemplate = step == BrocketPlan.Step.REWRITE || step == BrocketPlan.Step.EDIT;
                if (hasTemplate) template = beginRewrite(at, frame);
                else step(at, frame, null, null);
            }
        }

        /** Which of the state's expressions it is. */
        int wanted() {
            return template.wanted;
        }

        void give(Object value) {
            template.give(value);
        }
    }

    // For templates and subclasses

    final BrocketFrame frame() {
        return ((RuleReturnScope) parser.getContext()).$frame();
    }

    /** ANTLR 2's trees are linked by siblings, so a tree brings along those that it has come to have after it. */
    final CommonTree withLaterSiblings(CommonTree tree) {
        CommonTree first = tree.isNil() ? tree.getChild(0) : tree;
        CommonTree parent = first == null ? null : first.parent;
        if (parent == null || parent == tree || parent.getChild(first.childIndex) != first) return tree;
        CommonTree siblings = adaptor.nil();
        siblings.addChildren(new ArrayList<>(parent.children.subList(first.childIndex, parent.getChildCount())));
        return siblings;
    }

    /** The first node of {@code root} gets these children in place of its own, and keeps its siblings. */
    final CommonTree withChildren(CommonTree root, CommonTree children) {
        CommonTree first = root != null && root.isNil() ? root.getChild(0) : root;
        if (first == null) return children;
        boolean isCycle = isBelow(first, children);
        CommonTree node = isCycle ? (CommonTree) adaptor.dupNode(first) : first;
        node.replaceChildren(0, node.getChildCount() - 1, null);
        adaptor.addChild(node, children);
        return isCycle ? node : withLaterSiblings(root);
    }

    /** A node that is among its own new descendants would make a cycle, so one of the two is copied. */
    private static boolean isBelow(CommonTree node, CommonTree list) {
        CommonTree above = node.parent;
        while (above != null && above != list) above = above.parent;
        return above != null;
    }

    /** A new node for a token, or a childless copy of a node. */
    final CommonTree nodeFor(Object item, int className) {
        if (className != BrocketPlan.NONE) return classNamed(className).create(item);
        return (CommonTree) (item instanceof Token ? adaptor.create((Token) item) : adaptor.dupNode(item));
    }

    final BrocketNodeClass classNamed(int string) {
        return classes[plan.classNumbers[string]];
    }

    /** What the plan means by one of the parser's tokens. Anything else stays as it is. */
    Object itemOf(Object matched) {
        return matched;
    }

    boolean mayAct() {
        return true;
    }

    void setBoundaries(CommonTree tree, ParserRuleContext context) {
        if (tree != null) adaptor.setTokenBoundaries(tree, context.getStart(), last());
    }

    // Steps

    private Object run(int steps, BrocketFrame frame, Object matched, Object item) {
        for (int i = 1; i <= plan.code[steps]; i++) item = step(plan.code[steps + i], frame, matched, item);
        return item;
    }

    /** Returns what the item has become. */
    private Object step(int at, BrocketFrame frame, Object matched, Object item) {
        int[] code = plan.code;
        BrocketPlan.Step step = BrocketPlan.STEPS[code[at]];
        switch (step) {
            case NODE:
                return nodeFor(item, code[at + 1]);
            case COPY:
                return adaptor.dupTree(item);
            case KEEP:
                if (frame.kept == null) frame.kept = new IdentityHashMap<>(2);
                frame.kept.put(matched, (CommonTree) item);
                return item;
            case CHILD:
                append(frame, item);
                return item;
            case ROOT:
                if (item != null) frame.root = adaptor.becomeRoot(item, orNil(frame.root));
                frame.receiver = null;
                return item;
            case COLLECT:
            case LABEL:
            case APPEND:
                BrocketFrame.Stream stream = frame.stream(code[at + 1]);
                stream.last = matched;
                stream.isList = step == BrocketPlan.Step.APPEND;
                if (step == BrocketPlan.Step.LABEL) stream.set(item);
                else if (item != null || stream.isList) stream.items.add(item);
                return item;
            case IF_TYPE:
                int type = matched instanceof Token ? ((Token) matched).getType() : ((CommonTree) matched).getType();
                return type == code[at + 1] ? run(code[at + 2], frame, matched, item) : item;
            case OPERAND:
                return close((ParserRuleContext) matched);
            case OPEN:
                if (frame.outerRoots == null) frame.outerRoots = new ArrayList<>();
                frame.outerRoots.add(frame.root);
                frame.root = null;
                return item;
            case CLOSE:
                CommonTree inner = frame.root;
                frame.root = frame.outerRoots.remove(frame.outerRoots.size() - 1);
                append(frame, inner);
                return item;
            default:
                throw new AssertionError("Only a pass has the step " + step);
        }
    }

    private BrocketTemplate beginRewrite(int at, BrocketFrame frame) {
        int[] code = plan.code;
        int labels = code[at + 3];
        if (code[at + 2] != BrocketPlan.NONE) frame.stream(code[at + 2]).set(frame.root);
        for (int i = 1; i <= code[labels]; i++) frame.stream(code[labels + i]).rewind(false);
        return new BrocketTemplate(this, frame, BrocketPlan.MODES[code[at + 1]], code[at + 4]);
    }

    private void endRewrite(int at, BrocketFrame frame, BrocketTemplate template) {
        int[] code = plan.code;
        CommonTree list = template.list;
        if (!template.isChosen && BrocketPlan.MODES[code[at + 1]] == BrocketPlan.Mode.ASSIGNMENT) return;
        frame.isRewritten = true;
        if (BrocketPlan.STEPS[code[at]] == BrocketPlan.Step.EDIT) {
            CommonTree parent = frame.receiver != null ? frame.receiver : frame.root;
            if (parent != null && frame.linked != parent) {
                frame.linked = parent;
                frame.linkedCount = parent.getChildCount();
            }
            edit(BrocketPlan.EDITS[code[at + 5]], frame.stream(code[at + 6]), list);
            // The template may have taken nodes that stay in the rule's tree, and that will get more siblings there.
            if (parent != null) parent.freshenParentAndChildIndexes();
        } else if (BrocketPlan.MODES[code[at + 1]] == BrocketPlan.Mode.ASSIGNMENT) {
            assign(frame, adaptor.rulePostProcessing(list));
        } else frame.root = list;
    }

    /** ANTLR 2's actions change a tree's first node in place. For a type or a text, the list has one node with it. */
    private void edit(BrocketPlan.Edit edit, BrocketFrame.Stream target, CommonTree list) {
        if (edit == BrocketPlan.Edit.ASSIGN) {
            target.set(adaptor.rulePostProcessing(list));
            return;
        }
        CommonTree node = target.items.isEmpty() ? null : (CommonTree) target.items.get(0);
        if (node != null && node.isNil()) node = node.getChild(0);
        if (node == null) return;
        if (edit == BrocketPlan.Edit.ADD_CHILD) adaptor.addChild(node, isBelow(node, list) ? adaptor.dupTree(list) : list);
        else if (edit == BrocketPlan.Edit.SET_TYPE) {
            node.token = CommonTree.imaginaryToken(list.getChild(0).getType(), node.token, null);
        } else node.token = CommonTree.imaginaryToken(node.getType(), node.token, list.getChild(0).getText());
    }

    private void append(BrocketFrame frame, Object child) {
        CommonTree parent = frame.receiver != null ? frame.receiver : (frame.root = orNil(frame.root));
        if (child != null && frame.linked == parent) {
            int count = parent.getChildCount();
            if (frame.linkedCount < count) parent.replaceChildren(frame.linkedCount, count - 1, null);
            frame.linked = null;
        }
        adaptor.addChild(parent, child);
    }

    /** As in ANTLR 2, later elements join the children of an assigned tree, or follow it if it has none. */
    private void assign(BrocketFrame frame, CommonTree tree) {
        frame.root = tree != null && tree.getChildCount() == 0 ? adaptor.nil() : tree;
        if (frame.root != tree) adaptor.addChild(frame.root, tree);
        CommonTree first = tree != null && tree.isNil() ? tree.getChild(0) : null;
        frame.receiver = first != null && first.getChildCount() > 0 ? first : null;
        frame.linked = null;
    }

    private CommonTree close(ParserRuleContext context) {
        BrocketFrame frame = ((RuleReturnScope) context).$frame();
        setBoundaries(frame.close(adaptor.rulePostProcessing(frame.root)), context);
        return frame.tree;
    }

    private CommonTree orNil(CommonTree root) {
        return root == null ? adaptor.nil() : root;
    }

    /** The last token that was matched, which unlike the stream's own can be EOF. */
    private Token last() {
        TokenStream input = parser.getTokenStream();
        return input.LT(matchedEof != null && input.LT(1) == matchedEof ? 1 : -1);
    }
}
