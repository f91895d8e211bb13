import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.antlr.v4.runtime.ANTLRErrorStrategy;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;

/** A tree parser with {@code filter = true}: it tries rules at every node, and passes over those that don't match. */
public abstract class TreeFilterParser extends AbstractTreeParser {
    private final BrocketAttempts attempts = new BrocketAttempts(this, $needsTrials());

    public TreeFilterParser(CommonTreeNodeStream input) {
        super(input);
    }

    /** Searches the tree of the node stream. */
    public CommonTree downup() {
        return downup(input.getTreeSource());
    }

    /** Tries {@code topdown} at each node before its children, and {@code bottomup} after. Returns the new tree. */
    public CommonTree downup(Object root) {
        CommonTree tree = (CommonTree) root;
        IntervalSet downStart = $startOf("topdown"), upStart = $startOf("bottomup");
        Deque<Visit> visits = new ArrayDeque<>();
        $schedule(visits, CommonTree.membersOf(tree), Phase.DOWN);
        while (!visits.isEmpty()) {
            Visit visit = visits.pop();
            CommonTree node = visit.node, result = node;
            switch (visit.phase) {
                case DOWN:
                    if ($mayStart(downStart, node)) result = applyOnce(node, this::$topdown);
                    $schedule(visits, CommonTree.membersOf(result), Phase.CHILDREN);
                    break;
                case CHILDREN:
                    $schedule(visits, Collections.singletonList(node), Phase.UP);
                    $schedule(visits, node.children, Phase.DOWN);
                    break;
                default:
                    if ($mayStart(upStart, node)) result = applyRepeatedly(node, this::$bottomup);
            }
            if (node == tree) tree = result;
        }
        $tokens.open(tree);
        return tree;
    }

    /** Tries a rule, such as {@code walker::sum}, at one node, and reports no errors. Returns what is then there. */
    public CommonTree applyOnce(Object node, Runnable rule) {
        CommonTree tree = (CommonTree) node;
        if (tree == null) return null;
        $tokens.open(tree);
        BrocketNodeTokens.NodeToken root = $tokens.get(0);
        ANTLRErrorStrategy usual = _errHandler;
        _errHandler = attempts;
        matchedEOF = false;
        try {
            attempts.apply(rule);
        } finally {
            _errHandler = usual;
        }
        return tree.isNil() ? tree : root.current;
    }

    /** Tries a rule on its own result, until that no longer changes or is not one tree. */
    public CommonTree applyRepeatedly(Object node, Runnable rule) {
        for (;;) {
            CommonTree result = applyOnce(node, rule);
            if (result == node || result == null || result.isNil()) return result;
            node = result;
        }
    }

    // For generated classes

    protected void $topdown() {}

    protected void $bottomup() {}

    /** Whether the grammar has predicates. Its rules then decide through {@code $choose}. */
    protected boolean $needsTrials() {
        return false;
    }

    protected final int $choose(int decision) {
        return attempts.choose(decision);
    }

    @Override
    protected final boolean $mayAct() {
        return attempts.mayAct();
    }

    private enum Phase {
        DOWN,
        CHILDREN,
        UP,
    }

    private static final class Visit {
        final CommonTree node;
        final Phase phase;

        Visit(CommonTree node, Phase phase) {
            this.node = node;
            this.phase = phase;
        }
    }

    private static void $schedule(Deque<Visit> visits, List<CommonTree> nodes, Phase phase) {
        for (int i = nodes.size() - 1; i >= 0; i--) visits.push(new Visit(nodes.get(i), phase));
    }

    /** Most nodes cannot start a rule, which one lookup in this set tells. */
    private IntervalSet $startOf(String name) {
        int rule = getRuleIndex(name);
        return rule < 0 ? new IntervalSet() : getATN().nextTokens(getATN().ruleToStartState[rule]);
    }

    private boolean $mayStart(IntervalSet types, CommonTree node) {
        return types.contains($tokens.typeOf(node)) || types.contains(Token.EPSILON);
    }
}
