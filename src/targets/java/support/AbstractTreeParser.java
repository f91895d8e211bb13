import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.ATNState;
import org.antlr.v4.runtime.atn.RuleTransition;

/**
 * A parser whose input is a tree. Its labels and contexts hold tokens that stand for nodes. ANTLR 3's name for this
 * class, TreeParser, is also that of the parser of a grammar named Tree.
 */
public abstract class AbstractTreeParser extends Parser {
    /** The nodes. Actions may move about in them, with {@code push} and {@code pop} for instance. */
    protected final CommonTreeNodeStream input;
    final BrocketNodeTokens $tokens;

    public AbstractTreeParser(CommonTreeNodeStream input) {
        super(new BrocketNodeTokens(input));
        this.input = input;
        $tokens = (BrocketNodeTokens) _input;
        // A generated class has its automaton in a static field, so it is there already.
        $tokens.adaptTo(getATN().maxTokenType);
        input.bracketLeaves($matchesPrefixes());
        _errHandler = new BrocketTreeRecovery();
    }

    /** The node behind a token of a tree parser's, or null for a label that has not matched. */
    public static CommonTree nodeOf(Token token) {
        return token instanceof BrocketNodeTokens.NodeToken ? ((BrocketNodeTokens.NodeToken) token).node : null;
    }

    public CommonTreeNodeStream getTreeNodeStream() {
        return input;
    }

    /**
     * Whether the next node's nearest ancestors have these token names, from the highest down to its parent. Dots
     * stand for any number of them: {@code "CLASS ... BLOCK"} holds directly in a block that is anywhere in a class.
     */
    @Override
    public boolean inContext(String context) {
        String[] names = context.replace("...", " ... ").trim().split("\\s+");
        CommonTree above = input.LT(1).parent;
        boolean maySkip = false;
        for (int i = names.length - 1; i >= 0 && !names[i].isEmpty(); i--) {
            if (!names[i].equals("...")) {
                while (maySkip && above != null && !$isNamed(above, names[i])) above = above.parent;
                if (above == null || !$isNamed(above, names[i])) return false;
                above = above.parent;
            }
            maySkip = names[i].equals("...");
        }
        return true;
    }

    /** Listeners are given the nearest token of the input. */
    @Override
    public void notifyErrorListeners(Token token, String message, RecognitionException error) {
        if (token == null) token = getCurrentToken();
        CommonTree placed = nodeOf(token) == null ? null : input.placedNear(token.getTokenIndex());
        super.notifyErrorListeners(placed == null ? token : placed.token, message, error);
    }

    @Override
    public void enterRule(ParserRuleContext context, int state, int rule) {
        super.enterRule($withCaller(context), state, rule);
    }

    @Override
    public void enterRecursionRule(ParserRuleContext context, int state, int rule, int precedence) {
        super.enterRecursionRule($withCaller(context), state, rule, precedence);
    }

    @Override
    public void pushNewRecursionContext(ParserRuleContext context, int state, int rule) {
        super.pushNewRecursionContext($withCaller(context), state, rule);
    }

    // For generated classes. No name in a grammar has a dollar sign.

    /** Whether patterns match as in ANTLR 2. */
    protected boolean $matchesPrefixes() {
        return false;
    }

    /** Asked before each action and rewrite: false while a filter has the rule on trial. */
    protected boolean $mayAct() {
        return true;
    }

    /** Stands for the automaton's last rule, and takes no stack: skips the children of the node before. */
    protected final void $children() {
        if (input.LA(1) == CommonTreeNodeStream.DOWN) input.leave(input.levelAt(input.index()));
    }

    @SuppressWarnings("unchecked")
    protected static <Node> List<Node> $nodesOf(List<? extends Token> tokens) {
        List<Node> nodes = new ArrayList<>();
        for (Token token : tokens) nodes.add((Node) nodeOf(token));
        return nodes;
    }

    private boolean $isNamed(CommonTree node, String name) {
        return name.equals(getVocabulary().getSymbolicName(node.getType()));
    }

    /**
     * The runtime takes a context's invoking state for a call, which it is not if an action called the rule. Such a
     * context gets the call by which the last rule skips a subtree, after which any nodes may follow.
     */
    private ParserRuleContext $withCaller(ParserRuleContext context) {
        List<ATNState> states = getATN().states;
        int state = context.invokingState, last = getRuleNames().length - 1;
        if (context.parent == null || state >= 0 && $calls(states.get(state), context.getRuleIndex())) return context;
        state = states.size() - 1;
        while (!$calls(states.get(state), last) || states.get(state).ruleIndex != last) state--;
        context.invokingState = state;
        return context;
    }

    private static boolean $calls(ATNState state, int rule) {
        if (state == null || state.getNumberOfTransitions() == 0) return false;
        return state.transition(0) instanceof RuleTransition && state.transition(0).target.ruleIndex == rule;
    }
}
