import java.nio.IntBuffer;
import java.util.Arrays;
import org.antlr.v4.runtime.atn.ATNDeserializer;

/**
 * How a parser builds its AST, as data. {@code code} holds records, each known by its address. A <i>list</i> is a count
 * and that many numbers. Any other record is one of the ops below, and then the operands that its comment names.
 * Strings are indexes into {@code strings}. A <i>slot</i> is one of the running rule's streams of matched things.
 */
final class BrocketPlan {
    static final int VERSION = 2;
    /** An absent operand. */
    static final int NONE = -1;

    /** Steps work on an <i>item</i>, which begins as the matched token or node, or as the tree of the call. */
    enum Step {
        /** class. The item becomes a new node for itself. */
        NODE,
        /** The item, a node of an input tree, becomes a copy of its whole subtree. */
        COPY,
        /** The item is what {@code $x.tree} gives for the matched token. */
        KEEP,
        /** The item joins the children of the current root. */
        CHILD,
        /** The item becomes the current root, above the old one. */
        ROOT,
        /** slot. The item joins a stream, unless it is null. */
        COLLECT,
        /** slot. The item replaces a stream's contents. */
        LABEL,
        /** slot. The item joins a stream, even if it is null. */
        APPEND,
        /** token type, list of steps. For one member of a set. */
        IF_TYPE,
        /** Ends the left operand of a left-recursive rule. The item becomes its tree. */
        OPERAND,
        /** A tree pattern begins, and has a root of its own. */
        OPEN,
        /** It ends, and its tree joins the root around it. */
        CLOSE,
        /** mode, the slot of {@code $rule}, list of the labels' slots, list of conditions and templates by turns */
        REWRITE,
        /** As REWRITE, and then an edit and the slot of the tree that it changes. */
        EDIT,
    }

    enum Mode {
        PLAIN,
        /** ANTLR 2's: elements go on adding to the result, and whatever was not matched is left out. */
        ASSIGNMENT,
        /** ANTLR 3's: a node whose first children come from a list shares that list. */
        SHARED_LISTS,
    }

    enum Edit {
        ASSIGN,
        ADD_CHILD,
        SET_TYPE,
        SET_TEXT,
    }

    /** A template is a list of parts. */
    enum Part {
        /** slot, description, class. A new node for the stream's next token or node. */
        NODE,
        /** slot, description. The stream's next tree; as a root, only its top node. */
        SUBTREE,
        /** token type, default text, class, list of values */
        IMAGINARY,
        /** value */
        CODE,
        /** the root's part, list of parts */
        TREE,
        /** list of the slots that control it, list of parts */
        OPTIONAL,
        /** As OPTIONAL. */
        STAR,
        /** As OPTIONAL, and a description. */
        PLUS,
    }

    /** Where a slot is NONE, the value is about the running rule. */
    enum Value {
        /** string */
        LITERAL,
        /** slot. What was last matched for it. */
        MATCHED,
        /** slot */
        TEXT,
        /** slot */
        START,
        /** slot */
        STOP,
        /** slot */
        TREE,
        /** list of values, whose texts are joined */
        JOIN,
        /** value, 1 to test that it is null and 0 that it is not */
        IS_NULL,
        /** its place among the grammar's own code for the state */
        HOST,
        /** list of values, which are evaluated until one does not hold */
        ALL,
        /** value */
        NOT,
        /** value, token type. Whether it is a token or a node of that type. */
        HAS_TYPE,
        /** value, string */
        HAS_TEXT,
    }

    static final Step[] STEPS = Step.values();
    static final Mode[] MODES = Mode.values();
    static final Edit[] EDITS = Edit.values();
    static final Part[] PARTS = Part.values();
    static final Value[] VALUES = Value.values();

    /** By ATN state: the list of steps to run on what its edge matched, and the list to run after leaving it. */
    final int[] matches, passes;
    /** Pairs of a token type and the number of the class of its nodes. */
    final int[] classes;
    /** By string: the number of the node class of that name. */
    final int[] classNumbers;
    final int[] code;
    final String[] strings;

    /**
     * The numbers are written as those of an ATN are. After the version come the fields as lists, in their order, and
     * the tables among them as pairs of index and value. Each string is a list of UTF-16 units.
     */
    BrocketPlan(String words) {
        IntBuffer data = IntBuffer.wrap(ATNDeserializer.decodeIntsEncodedAs16BitWords(words.toCharArray()));
        if (data.get() > VERSION) {
            throw new IllegalStateException("This parser is from another version of Brocket: generate it again.");
        }
        matches = table(list(data));
        passes = table(list(data));
        classes = list(data);
        classNumbers = table(list(data));
        code = list(data);
        strings = new String[data.get()];
        for (int i = 0; i < strings.length; i++) {
            int[] units = list(data);
            strings[i] = new String(units, 0, units.length);
        }
    }

    private static int[] list(IntBuffer data) {
        int[] values = new int[data.get()];
        data.get(values);
        return values;
    }

    private static int[] table(int[] pairs) {
        int size = 0;
        for (int i = 0; i < pairs.length; i += 2) size = Math.max(size, pairs[i] + 1);
        int[] table = new int[size];
        Arrays.fill(table, NONE);
        for (int i = 0; i < pairs.length; i += 2) table[pairs[i]] = pairs[i + 1];
        return table;
    }
}
