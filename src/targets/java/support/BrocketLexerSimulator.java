import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.atn.ATN;
import org.antlr.v4.runtime.atn.ATNConfig;
import org.antlr.v4.runtime.atn.ATNConfigSet;
import org.antlr.v4.runtime.atn.LexerATNConfig;
import org.antlr.v4.runtime.atn.LexerATNSimulator;
import org.antlr.v4.runtime.atn.LexerAction;
import org.antlr.v4.runtime.atn.LexerActionExecutor;
import org.antlr.v4.runtime.atn.LexerIndexedCustomAction;
import org.antlr.v4.runtime.atn.PredictionContextCache;
import org.antlr.v4.runtime.atn.RuleStopState;
import org.antlr.v4.runtime.dfa.DFA;
import org.antlr.v4.runtime.dfa.DFAState;

/**
 * For a lexer whose actions depend on their places in the token. The runtime notes such a place in the state that
 * follows the action, and caches the edge to that state. So in {@code 'a'+ {action} 'b'} each later token would get the
 * first one's place. Here those edges are not cached, and the states, which grow with the places, only up to a limit.
 */
final class BrocketLexerSimulator extends LexerATNSimulator {
    private static final int MAX_STATES = 10_000;

    BrocketLexerSimulator(Lexer lexer, ATN atn, DFA[] decisionToDFA, PredictionContextCache cache) {
        super(lexer, atn, decisionToDFA, cache);
    }

    @Override
    protected DFAState addDFAEdge(DFAState from, int symbol, ATNConfigSet to) {
        int place = latestPlace(to);
        if (place >= 0 && decisionToDFA[mode].states.size() >= MAX_STATES) return uncached(to);
        // This is the runtime's way to ask for a state without an edge.
        if (place == recog.getCharIndex() - startIndex) to.hasSemanticContext = true;
        return super.addDFAEdge(from, symbol, to);
    }

    /** The greatest offset in the token at which an action is to run, or -1. */
    private static int latestPlace(ATNConfigSet configs) {
        int place = -1;
        for (ATNConfig config : configs) {
            LexerActionExecutor actions = ((LexerATNConfig) config).getLexerActionExecutor();
            if (actions == null) continue;
            for (LexerAction action : actions.getLexerActions()) {
                if (!(action instanceof LexerIndexedCustomAction)) continue;
                place = Math.max(place, ((LexerIndexedCustomAction) action).getOffset());
            }
        }
        return place;
    }

    private DFAState uncached(ATNConfigSet configs) {
        DFAState state = new DFAState(configs);
        for (ATNConfig config : configs) {
            if (!(config.state instanceof RuleStopState)) continue;
            state.isAcceptState = true;
            state.lexerActionExecutor = ((LexerATNConfig) config).getLexerActionExecutor();
            state.prediction = atn.ruleToTokenType[config.state.ruleIndex];
            break;
        }
        return state;
    }
}
