import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.InterpreterRuleContext;
import org.antlr.v4.runtime.NoViableAltException;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.ATN;
import org.antlr.v4.runtime.atn.ATNState;
import org.antlr.v4.runtime.atn.BlockStartState;
import org.antlr.v4.runtime.atn.DecisionState;
import org.antlr.v4.runtime.atn.LoopEndState;
import org.antlr.v4.runtime.atn.ParserATNSimulator;
import org.antlr.v4.runtime.atn.PredicateTransition;
import org.antlr.v4.runtime.atn.RuleStopState;
import org.antlr.v4.runtime.atn.RuleTransition;
import org.antlr.v4.runtime.atn.Transition;

/**
 * Syntactic predicates. A rule is tried on the tokens ahead: it predicts and matches as a parse would, but builds and
 * reports nothing. This stands in for the parser before the predictor, so the parser's listeners notice nothing.
 */
final class BrocketParserTrial extends Parser {
    private final Parser host;
    /** By depth of nesting, as a predictor cannot be entered while it asks a predicate. All share the host's cache. */
    private final List<ParserATNSimulator> predictors = new ArrayList<>();
    /**
     * By index and rule. Results last until the outermost trial ends, which keeps nested predicates polynomial. After
     * that actions may run, and change what the grammar's predicates say.
     */
    private Map<Long, Boolean> known = new HashMap<>();
    private int nesting;

    BrocketParserTrial(Parser host) {
        super(null);
        this.host = host;
        removeErrorListeners();
    }

    /** Whether a rule matches some tokens that start at the input's cursor. The cursor ends where it was. */
    boolean matches(int rule) {
        TokenStream input = _input = host.getTokenStream();
        int start = input.index();
        long key = (long) start * getATN().ruleToStartState.length + rule;
        // A predicate that comes back to itself without reading anything fails.
        Boolean earlier = known.putIfAbsent(key, false);
        if (earlier != null) return earlier;

        ParserRuleContext outer = _ctx;
        int marker = input.mark();
        try {
            boolean result = run(rule, predictor(nesting++));
            known.put(key, result);
            return result;
        } finally {
            if (--nesting == 0) known = new HashMap<>();
            _ctx = outer;
            input.seek(start);
            input.release(marker);
        }
    }

    private ParserATNSimulator predictor(int depth) {
        ParserATNSimulator own = host.getInterpreter();
        if (!predictors.isEmpty() && predictors.get(0).decisionToDFA != own.decisionToDFA) predictors.clear();
        while (predictors.size() <= depth) {
            predictors.add(new ParserATNSimulator(this, own.atn, own.decisionToDFA, own.getSharedContextCache()));
        }
        predictors.get(depth).setPredictionMode(own.getPredictionMode());
        return predictors.get(depth);
    }

    private boolean run(int rule, ParserATNSimulator predictor) {
        ATN atn = getATN();
        _ctx = new Call(host.getContext(), -1, rule, 0);
        for (ATNState state = atn.ruleToStartState[rule];;) {
            if (state instanceof RuleStopState) {
                if (_ctx.invokingState < 0) return true;
                state = ((RuleTransition) atn.states.get(_ctx.invokingState).transition(0)).followState;
                _ctx = _ctx.getParent();
                continue;
            }
            int alt = state.getNumberOfTransitions() > 1 ? decide((DecisionState) state, predictor) : 1;
            if (alt == 0) return false;
            Transition edge = state.transition(alt - 1);
            if (edge instanceof RuleTransition) {
                _ctx = new Call(_ctx, state.stateNumber, edge.target.ruleIndex, ((RuleTransition) edge).precedence);
            } else if (edge instanceof PredicateTransition) {
                if (!((PredicateTransition) edge).getPredicate().eval(this, _ctx)) return false;
            } else if (!edge.isEpsilon()) {
                int type = _input.LA(1);
                if (!edge.matches(type, Token.MIN_USER_TOKEN_TYPE, Math.max(type, atn.maxTokenType))) return false;
                if (type != Token.EOF) _input.consume();
            }
            state = edge.target;
        }
    }

    /** The alternative to take, or 0. Anything may follow the rule, so what can be left out is, if nothing fits. */
    private int decide(DecisionState state, ParserATNSimulator predictor) {
        _precedenceStack.push(((Call) _ctx).precedence);
        try {
            return predictor.adaptivePredict(_input, state.decision, _ctx);
        } catch (NoViableAltException nothingFits) {
            ATNState end = state instanceof BlockStartState ? ((BlockStartState) state).endState : null;
            for (int alt = state.getNumberOfTransitions(); alt > 0; alt--) {
                ATNState next = state.transition(alt - 1).target;
                if (next instanceof LoopEndState || next == end) return alt;
            }
            return 0;
        } finally {
            _precedenceStack.pop();
        }
    }

    /** A predicate that is given a context reads parameters or labels, which a trial lacks, and so counts as true. */
    @Override
    public boolean sempred(RuleContext context, int rule, int predicate) {
        if (context != null) return true;
        ParserRuleContext running = host.getContext();
        host.setContext(_ctx);
        try {
            return host.sempred(null, rule, predicate);
        } finally {
            host.setContext(running);
        }
    }

    @Override public ATN getATN() { return host.getATN(); }
    @Override public String getGrammarFileName() { return host.getGrammarFileName(); }
    @Override public String[] getRuleNames() { return host.getRuleNames(); }
    @Override @Deprecated public String[] getTokenNames() { return host.getTokenNames(); }

    /** Prediction follows the field {@code parent}, which ends at the rule on trial. Scopes follow the getter. */
    private static final class Call extends InterpreterRuleContext {
        final ParserRuleContext caller;
        final int precedence;

        Call(ParserRuleContext caller, int invokingState, int rule, int precedence) {
            super(invokingState < 0 ? null : caller, invokingState, rule);
            this.caller = caller;
            this.precedence = precedence;
        }

        @Override
        public ParserRuleContext getParent() {
            return caller;
        }
    }
}
