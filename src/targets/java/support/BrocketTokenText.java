import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.misc.Interval;

/**
 * The text of an ANTLR 2 token: what its rule matched, less what {@code !} dropped and with what {@code $setText} put
 * in. Each action runs with the input at its own place in the token, and the last is always {@code finish}.
 */
final class BrocketTokenText {
    private final Lexer lexer;
    private final StringBuilder draft = new StringBuilder();
    /** Lengths of the draft, by slot. Slot 0 is the token's start. */
    private final Map<Integer, Integer> marks = new HashMap<>();
    /** The index of the first character that is not yet accounted for, or -1 between tokens. */
    private int read = -1;
    private Map<String, Integer> literals;

    BrocketTokenText(Lexer lexer) {
        this.lexer = lexer;
    }

    /** Adds the characters up to the cursor to the draft, except for the last {@code count}. */
    void drop(int count) {
        if (read < 0) {
            read = lexer._tokenStartCharIndex;
            draft.setLength(0);
            marks.clear();
            marks.put(0, 0);
        }
        int index = lexer.getCharIndex();
        if (read < index - count) draft.append(lexer._input.getText(Interval.of(read, index - count - 1)));
        read = index;
    }

    void mark(int slot) {
        drop(0);
        marks.put(slot, draft.length());
    }

    /** Puts a text in the place of all that came since the mark. */
    void replace(int slot, String text) {
        drop(0);
        draft.setLength(Math.min(marks.getOrDefault(slot, draft.length()), draft.length()));
        draft.append(text);
    }

    void finish() {
        drop(0);
        lexer.setText(draft.toString());
        read = -1;
    }

    /**
     * Gives the token the type of the literal that its text is, if it is one.
     *
     * @param table Texts and types by turns, joined by U+FFFF. A lexer has only one.
     */
    void testLiterals(String table, boolean ignoresCase) {
        if (lexer._type == Lexer.SKIP) return;
        if (literals == null) {
            literals = new HashMap<>();
            String[] fields = (ignoresCase ? table.toLowerCase(Locale.ROOT) : table).split("\uffff");
            for (int i = 0; i + 1 < fields.length; i += 2) literals.put(fields[i], Integer.valueOf(fields[i + 1]));
        }
        String text = lexer.getText();
        lexer._type = literals.getOrDefault(ignoresCase ? text.toLowerCase(Locale.ROOT) : text, lexer._type);
    }
}
