import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.atn.ATNState;
import org.antlr.v4.runtime.atn.PredicateTransition;
import org.antlr.v4.runtime.atn.RuleStopState;
import org.antlr.v4.runtime.atn.RuleTransition;
import org.antlr.v4.runtime.atn.Transition;

/** Syntactic predicates in a lexer. A rule is tried on the characters ahead, by following all its paths at once. */
final class BrocketLexerTrial {
    private final Lexer lexer;
    /** What the outermost trial under way has found out, by index and rule. It keeps nested predicates polynomial. */
    private Map<Long, Boolean> known;

    BrocketLexerTrial(Lexer lexer) {
        this.lexer = lexer;
    }

    /** Whether a rule matches some text that starts at the input's cursor. The cursor ends where it was. */
    boolean matches(int rule) {
        return matchesAt(lexer._input.index(), rule);
    }

    /** The same, from the character that has just been matched. */
    boolean matchesFromLast(int rule) {
        return matchesAt(lexer._input.index() - 1, rule);
    }

    private boolean matchesAt(int start, int rule) {
        CharStream input = lexer._input;
        Map<Long, Boolean> outer = known;
        if (outer == null) known = new HashMap<>();
        long key = (long) start * lexer.getATN().ruleToStartState.length + rule;
        int cursor = input.index(), marker = input.mark();
        try {
            // A predicate that comes back to itself without reading anything fails.
            if (known.putIfAbsent(key, false) == null) {
                input.seek(start);
                known.put(key, run(input, rule));
            }
            return known.get(key);
        } finally {
            known = outer;
            input.seek(cursor);
            input.release(marker);
        }
    }

    private boolean run(CharStream input, int rule) {
        Map<Path, Path> stacks = new HashMap<>();
        Deque<Path> paths = new ArrayDeque<>();
        paths.push(new Path(lexer.getATN().ruleToStartState[rule], null));
        for (;;) {
            int symbol = input.LA(1);
            Deque<Path> advanced = new ArrayDeque<>();
            for (Set<Path> seen = new HashSet<>(); !paths.isEmpty();) {
                Path path = paths.pop();
                if (!seen.add(path)) continue;
                if (path.state instanceof RuleStopState) {
                    if (path.after == null) return true;
                    paths.push(path.after);
                    continue;
                }
                for (int i = 0; i < path.state.getNumberOfTransitions(); i++) {
                    Transition edge = path.state.transition(i);
                    if (edge instanceof RuleTransition) {
                        Path after = new Path(((RuleTransition) edge).followState, path.after);
                        paths.push(new Path(edge.target, stacks.computeIfAbsent(after, same -> same)));
                    } else if (edge.isEpsilon()) {
                        if (holds(edge)) paths.push(new Path(edge.target, path.after));
                    } else if (edge.matches(symbol, Lexer.MIN_CHAR_VALUE, Lexer.MAX_CHAR_VALUE)) {
                        (symbol == CharStream.EOF ? paths : advanced).push(new Path(edge.target, path.after));
                    }
                }
            }
            if (advanced.isEmpty()) return false;
            input.consume();
            paths = advanced;
        }
    }

    private boolean holds(Transition edge) {
        return !(edge instanceof PredicateTransition) || ((PredicateTransition) edge).getPredicate().eval(lexer, null);
    }

    /** A state, and where to go on when its rule ends. Those places are interned, so they compare by identity. */
    private static final class Path {
        final ATNState state;
        final Path after;

        Path(ATNState state, Path after) {
            this.state = state;
            this.after = after;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Path && ((Path) other).state == state && ((Path) other).after == after;
        }

        @Override
        public int hashCode() {
            return 31 * System.identityHashCode(after) + state.stateNumber;
        }
    }
}
