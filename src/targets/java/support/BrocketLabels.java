import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenSource;
import org.antlr.v4.runtime.misc.Interval;
import org.antlr.v4.runtime.misc.Pair;

/** What the labels of a lexer's rule have matched in the current token. Actions see the input at their own place. */
final class BrocketLabels {
    private final Lexer lexer;
    private final Map<String, Integer> starts = new HashMap<>();
    private final Map<String, List<Token>> matches = new HashMap<>();
    /** The token that those belong to. */
    private CharStream input;
    private int tokenStart = -1;

    BrocketLabels(Lexer lexer) {
        this.lexer = lexer;
    }

    /** An action before a labelled element. */
    void begin(String label) {
        renew();
        starts.put(label, lexer.getCharIndex());
    }

    /** An action after it. */
    void end(String label, int type) {
        int start = starts.get(label), stop = lexer.getCharIndex() - 1;
        int line = lexer._tokenStartLine, column = lexer._tokenStartCharPositionInLine;
        for (int character : textOf(tokenStart, start - 1).codePoints().toArray()) {
            if (character == '\n') line++;
            column = character == '\n' ? 0 : column + 1;
        }
        Pair<TokenSource, CharStream> source = new Pair<>(lexer, input);
        String text = textOf(start, stop);
        tokens(label).add(lexer.getTokenFactory().create(source, type, text, 0, start, stop, line, column));
    }

    List<Token> tokens(String label) {
        renew();
        return matches.computeIfAbsent(label, key -> new ArrayList<>());
    }

    /** The latest match, or null. */
    Token token(String label) {
        List<Token> tokens = tokens(label);
        return tokens.isEmpty() ? null : tokens.get(tokens.size() - 1);
    }

    /** The code point, or 0 if the label has matched nothing. */
    int character(String label) {
        Token token = token(label);
        return token == null || token.getText().isEmpty() ? 0 : token.getText().codePointAt(0);
    }

    private void renew() {
        if (input == lexer._input && tokenStart == lexer._tokenStartCharIndex) return;
        input = lexer._input;
        tokenStart = lexer._tokenStartCharIndex;
        starts.clear();
        matches.clear();
    }

    private String textOf(int start, int stop) {
        return stop < start ? "" : input.getText(Interval.of(start, stop));
    }
}
