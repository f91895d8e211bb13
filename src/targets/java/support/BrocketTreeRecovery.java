import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.InputMismatchException;
import org.antlr.v4.runtime.NoViableAltException;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.antlr.v4.runtime.misc.Utils;

/**
 * A tree has no typing mistakes, so no node is dropped or made up. The rule that fails gives up the subtree that it was
 * in, and its caller goes on with the next.
 */
final class BrocketTreeRecovery extends DefaultErrorStrategy {
    @Override
    public void sync(Parser parser) {}

    @Override
    public Token recoverInline(Parser parser) {
        throw new InputMismatchException(parser);
    }

    @Override
    public void recover(Parser parser, RecognitionException error) {
        BrocketNodeTokens tokens = (BrocketNodeTokens) parser.getTokenStream();
        int start = parser.getContext().getStart().getTokenIndex();
        if (tokens.index() == start && tokens.LA(1) != tokens.up) tokens.consume();
        tokens.nodes.leave(tokens.nodes.levelAt(start));
    }

    @Override
    protected void reportInputMismatch(Parser parser, InputMismatchException error) {
        IntervalSet expected = error.getExpectedTokens();
        boolean isOpen = expected.contains(((BrocketNodeTokens) parser.getTokenStream()).other);
        String wanted = isOpen ? "another node" : expected.toString(parser.getVocabulary());
        Token token = error.getOffendingToken();
        String found = Utils.escapeWhitespace(token.toString(), false);
        parser.notifyErrorListeners(token, "mismatched tree node: " + found + " expecting " + wanted, error);
    }

    @Override
    protected void reportNoViableAlternative(Parser parser, NoViableAltException error) {
        Token token = error.getOffendingToken();
        parser.notifyErrorListeners(token, "no viable alternative at input " + getTokenErrorDisplay(token), error);
    }
}
