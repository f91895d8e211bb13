import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.WritableToken;

/**
 * Applies one rewrite to what a rule has matched. It must be able to pause for the grammar's code, so each method hands
 * its result to a continuation, and what is to follow waits on a stack of tasks.
 */
final class BrocketTemplate {
    /** The trees that the rewrite has made. */
    final CommonTree list;
    /** Whether the condition of any template has held. */
    boolean isChosen;
    /** While it pauses: the expression whose value it needs. */
    int wanted;

    private final BrocketAstBuilder builder;
    private final CommonTreeAdaptor adaptor;
    private final BrocketFrame frame;
    private final BrocketPlan.Mode mode;
    private final int[] code;
    private final String[] strings;
    private final Deque<Runnable> tasks = new ArrayDeque<>();
    private Consumer<Object> waiting;
    /** The nodes that share a list's children. */
    private Set<CommonTree> sharers;

    /** {@code choices} is a list of conditions and templates. The first whose condition holds is applied. */
    BrocketTemplate(BrocketAstBuilder builder, BrocketFrame frame, BrocketPlan.Mode mode, int choices) {
        this.builder = builder;
        this.frame = frame;
        this.mode = mode;
        adaptor = builder.adaptor;
        code = builder.plan.code;
        strings = builder.plan.strings;
        list = adaptor.nil();
        choose(choices + 1, choices + code[choices]);
    }

    /** Returns whether it is done. If not, {@code give} must be called first. */
    boolean resume() {
        while (waiting == null && !tasks.isEmpty()) tasks.pop().run();
        return waiting == null;
    }

    void give(Object value) {
        Consumer<Object> then = waiting;
        waiting = null;
        then.accept(value);
    }

    private void choose(int at, int end) {
        if (at >= end) return;
        isChosen = code[at] == BrocketPlan.NONE;
        if (isChosen) addParts(list, code[at + 1]);
        else {
            value(code[at], condition -> {
                isChosen = holds(condition);
                if (isChosen) addParts(list, code[at + 1]);
                else choose(at + 2, end);
            });
        }
    }

    // Parts

    private void addParts(CommonTree root, int parts) {
        for (int i = code[parts]; i > 0; i--) {
            int at = code[parts + i];
            if (code[at] >= BrocketPlan.Part.OPTIONAL.ordinal()) tasks.push(() -> repeat(root, at));
            else tasks.push(() -> part(at, false, child -> add(root, child)));
        }
    }

    private void add(CommonTree root, CommonTree child) {
        if (child == null) return;
        if (mode == BrocketPlan.Mode.SHARED_LISTS && child.isNil() && child.getChildCount() > 0) {
            if (root.children == child.children) {
                throw new RewriteCardinalityException("a list", "a list is added to itself");
            }
            if (sharers == null) sharers = Collections.newSetFromMap(new IdentityHashMap<>(2));
            if (root.getChildCount() == 0) sharers.add(root);
        }
        if (sharers != null && sharers.contains(root)) root.addSharing(child);
        else adaptor.addChild(root, child);
    }

    private void repeat(CommonTree root, int at) {
        int slots = code[at + 1], items = 0;
        if (BrocketPlan.PARTS[code[at]] == BrocketPlan.Part.PLUS && !anyHasNext(slots)) {
            throw new RewriteEarlyExitException(strings[code[at + 3]]);
        }
        for (int i = 1; i <= code[slots]; i++) items += frame.stream(code[slots + i]).items.size();
        tasks.push(() -> {
            for (int i = 1; i <= code[slots]; i++) frame.stream(code[slots + i]).rewind(true);
        });
        round(root, at, items);
    }

    private void round(CommonTree root, int at, int roundsLeft) {
        if (!anyHasNext(code[at + 1])) return;
        // In (x x*)* the inner loop rewinds what the outer one reads.
        if (roundsLeft == 0) throw new RewriteCardinalityException("a loop", "a loop of the rewrite never ends");
        if (BrocketPlan.PARTS[code[at]] != BrocketPlan.Part.OPTIONAL) tasks.push(() -> round(root, at, roundsLeft - 1));
        addParts(root, code[at + 2]);
    }

    private boolean anyHasNext(int slots) {
        for (int i = 1; i <= code[slots]; i++) if (frame.stream(code[slots + i]).hasNext()) return true;
        return false;
    }

    private void part(int at, boolean isRoot, Consumer<CommonTree> then) {
        switch (BrocketPlan.PARTS[code[at]]) {
            case NODE:
                Object item = next(frame.stream(code[at + 1]), code[at + 2]);
                then.accept(item == null ? null : builder.nodeFor(item, code[at + 3]));
                break;
            case SUBTREE:
                then.accept(subtree(frame.stream(code[at + 1]), code[at + 2], isRoot));
                break;
            case IMAGINARY:
                values(code[at + 4], new ArrayList<>(), values -> then.accept(imaginary(at, values)));
                break;
            case CODE:
                value(code[at + 1], tree -> {
                    then.accept(tree instanceof Token ? builder.nodeFor(tree, BrocketPlan.NONE) : (CommonTree) tree);
                });
                break;
            default:
                part(code[at + 1], true, top -> {
                    boolean isInPlace = mode == BrocketPlan.Mode.ASSIGNMENT;
                    CommonTree root = top == null || isInPlace ? adaptor.nil() : adaptor.becomeRoot(top, adaptor.nil());
                    tasks.push(() -> then.accept(isInPlace ? builder.withChildren(top, root) : root));
                    addParts(root, code[at + 2]);
                });
        }
    }

    private Object next(BrocketFrame.Stream stream, int description) {
        return mode == BrocketPlan.Mode.ASSIGNMENT && stream.items.isEmpty() ? null : stream.next(strings[description]);
    }

    private CommonTree subtree(BrocketFrame.Stream stream, int description, boolean isRoot) {
        boolean needsCopy = stream.needsCopy();
        CommonTree tree = (CommonTree) next(stream, description);
        if (tree == null) return null;
        boolean isAssignment = mode == BrocketPlan.Mode.ASSIGNMENT;
        if (isAssignment && !needsCopy) return isRoot ? tree : builder.withLaterSiblings(tree);
        if (!isRoot || isAssignment) return needsCopy ? adaptor.dupTree(tree) : tree;
        while (!needsCopy && tree.isNil() && tree.getChildCount() == 1) tree = tree.getChild(0);
        return (CommonTree) adaptor.dupNode(tree);
    }

    private CommonTree imaginary(int at, List<Object> values) {
        int type = code[at + 1];
        String name = strings[code[at + 2]];
        if (code[at + 3] != BrocketPlan.NONE) {
            values.add(0, type);
            CommonTree node = builder.classNamed(code[at + 3]).create(values.toArray());
            boolean lacksText = node.token instanceof WritableToken && node.token.getText() == null;
            if (lacksText) ((WritableToken) node.token).setText(name);
            return node;
        }
        Object first = values.isEmpty() ? null : values.get(0);
        String text = values.size() < 2 || values.get(1) == null ? null : values.get(1).toString();
        Object place = first instanceof CommonTree ? ((CommonTree) first).token : first;
        if (place instanceof Token) return adaptor.create(type, (Token) place, text);
        return adaptor.create(type, place != null ? place.toString() : text != null ? text : name);
    }

    // Values

    private void values(int list, List<Object> known, Consumer<List<Object>> then) {
        if (known.size() == code[list]) then.accept(known);
        else {
            value(code[list + 1 + known.size()], value -> {
                known.add(value);
                values(list, known, then);
            });
        }
    }

    private static boolean holds(Object condition) {
        return condition != null && !Boolean.FALSE.equals(condition);
    }

    private void all(int at, int last, Consumer<Object> then) {
        if (at > last) then.accept(true);
        else {
            value(code[at], condition -> {
                if (holds(condition)) all(at + 1, last, then);
                else then.accept(false);
            });
        }
    }

    private static boolean hasType(Object item, int type) {
        if (item instanceof CommonTree) return ((CommonTree) item).getType() == type;
        return item != null && ((Token) item).getType() == type;
    }

    private void value(int at, Consumer<Object> then) {
        int operand = code[at + 1];
        BrocketPlan.Value kind = BrocketPlan.VALUES[code[at]];
        switch (kind) {
            case LITERAL:
                then.accept(strings[operand]);
                break;
            case JOIN:
                values(operand, new ArrayList<>(), values -> {
                    StringBuilder text = new StringBuilder();
                    for (Object value : values) if (value != null) text.append(value);
                    then.accept(text.toString());
                });
                break;
            case IS_NULL:
                value(operand, value -> then.accept((value == null) == (code[at + 2] == 1)));
                break;
            case HOST:
                wanted = operand;
                waiting = then;
                break;
            case ALL:
                all(operand + 1, operand + code[operand], then);
                break;
            case NOT:
                value(operand, value -> then.accept(!holds(value)));
                break;
            case HAS_TYPE:
                value(operand, value -> then.accept(hasType(value, code[at + 2])));
                break;
            case HAS_TEXT:
                value(operand, value -> then.accept(strings[code[at + 2]].equals(value)));
                break;
            default:
                Object matched = operand == BrocketPlan.NONE ? builder.parser.getContext() : frame.stream(operand).last;
                then.accept(matched == null ? null : property(kind, matched));
        }
    }

    private Object property(BrocketPlan.Value kind, Object matched) {
        ParserRuleContext call = matched instanceof ParserRuleContext ? (ParserRuleContext) matched : null;
        switch (kind) {
            case TEXT:
                if (matched instanceof Token) return ((Token) matched).getText();
                if (call == null) return ((CommonTree) matched).getText();
                TokenStream input = builder.parser.getTokenStream();
                boolean isRunning = call == builder.parser.getContext();
                return input.getText(call.getStart(), isRunning ? input.LT(-1) : call.getStop());
            case START:
                return call == null ? null : builder.itemOf(call.getStart());
            case STOP:
                return call == null ? null : builder.itemOf(call.getStop());
            case TREE:
                return builder.treeOf(matched);
            default:
                return matched;
        }
    }
}
