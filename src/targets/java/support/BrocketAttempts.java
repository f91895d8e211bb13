import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.FailedPredicateException;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.BlockStartState;
import org.antlr.v4.runtime.atn.DecisionState;

/**
 * Runs a filter's rule at one node, as the parser's error strategy.
 *
 * <p>Prediction cannot see a predicate that comes after a node. So where a grammar has predicates, the rule is first
 * run on trial, with no actions or rewrites. If a predicate refuses, it is run again with the next alternative of the
 * latest choice that is still open. The choices of the last run are then replayed in earnest.
 */
final class BrocketAttempts extends DefaultErrorStrategy {
    /** Ends an attempt. It has no stack trace, and is an error so that no handler of a rule's takes it for its own. */
    private static final class NoMatch extends Error {
        private static final long serialVersionUID = 1;

        NoMatch() {
            super("The filter's rule does not match here.", null, false, false);
        }
    }

    private enum Outcome {
        MATCHED,
        MISMATCHED,
        /** The nodes fitted, as far as a predicate that was false. */
        REFUSED,
    }

    /** A prediction that an attempt has made. Decisions that one token settles have no other outcome to try. */
    private static final class Choice {
        final int decision, alt;
        final ParserRuleContext context;

        Choice(int decision, int alt, ParserRuleContext context) {
            this.decision = decision;
            this.alt = alt;
            this.context = context;
        }
    }

    private final Parser parser;
    private final boolean hasPredicates;
    private boolean isTrying;
    /** Whether any trial at this node has left out an action or a rewrite. If none has, there is nothing to replay. */
    private boolean hasHeldBack;
    private List<Choice> trail = new ArrayList<>();
    private int position;
    private Outcome outcome;
    /** After a failed trial: the place in the trail of the choice to change, or -1. */
    private int retry;

    BrocketAttempts(Parser parser, boolean hasPredicates) {
        this.parser = parser;
        this.hasPredicates = hasPredicates;
    }

    void apply(Runnable rule) {
        try {
            if (hasPredicates) findTrail(rule);
            if (!hasPredicates || hasHeldBack) attempt(rule);
        } finally {
            trail.clear();
            position = 0;
            isTrying = hasHeldBack = false;
        }
    }

    boolean mayAct() {
        hasHeldBack |= isTrying;
        return !isTrying;
    }

    /** The alternative that the trail dictates at the parser's next decision, or else the one that is predicted. */
    int choose(int decision) {
        if (position < trail.size() && trail.get(position).decision == decision) {
            int alt = trail.get(position).alt;
            trail.set(position++, new Choice(decision, alt, parser.getContext()));
            return alt;
        }
        // If anything is left, an action has changed what a predicate says, and the rest is of no use.
        cut(position);
        int alt = parser.getInterpreter().adaptivePredict(parser.getTokenStream(), decision, parser.getContext());
        if (isTrying) trail.add(position++, new Choice(decision, alt, parser.getContext()));
        return alt;
    }

    @Override
    public void sync(Parser recognizer) {}

    @Override
    public void reportError(Parser recognizer, RecognitionException error) {}

    @Override
    public Token recoverInline(Parser recognizer) {
        throw failure(Outcome.MISMATCHED);
    }

    @Override
    public void recover(Parser recognizer, RecognitionException error) {
        throw failure(error instanceof FailedPredicateException ? Outcome.REFUSED : Outcome.MISMATCHED);
    }

    /** Leaves the trail of the first run that matches or, failing that, of the last that a predicate refused. */
    private void findTrail(Runnable rule) {
        isTrying = true;
        List<Choice> refused = null;
        while (attempt(rule) != Outcome.MATCHED) {
            if (outcome == Outcome.REFUSED) refused = new ArrayList<>(trail);
            if (refused == null || retry < 0) {
                trail = refused == null ? new ArrayList<>() : refused;
                break;
            }
            Choice changed = trail.get(retry);
            cut(retry);
            trail.add(new Choice(changed.decision, changed.alt + 1, changed.context));
        }
        isTrying = false;
    }

    private Outcome attempt(Runnable rule) {
        outcome = Outcome.MATCHED;
        position = 0;
        parser.getTokenStream().seek(0);
        try {
            rule.run();
        } catch (NoMatch ended) {
            // The outcome says why.
        }
        return outcome;
    }

    private NoMatch failure(Outcome reason) {
        outcome = reason;
        retry = isTrying ? trail.size() - 1 : -1;
        while (retry >= 0 && !isOpen(trail.get(retry))) retry--;
        return new NoMatch();
    }

    /** Whether a choice has another alternative to try. Those of loops, and of rules that have ended, are final. */
    private boolean isOpen(Choice choice) {
        DecisionState state = parser.getATN().getDecisionState(choice.decision);
        boolean isBlock = state instanceof BlockStartState;
        return isBlock && choice.context.getStop() == null && choice.alt < state.getNumberOfTransitions();
    }

    private void cut(int length) {
        trail.subList(length, trail.size()).clear();
    }
}
