import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;
import org.antlr.v4.runtime.IntStream;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.misc.IntegerList;
import org.antlr.v4.runtime.misc.Interval;

/**
 * Gives the nodes of a tree in preorder, with DOWN before each list of children and UP after it: {@code (+ 1 2)} is
 * {@code + DOWN 1 2 UP}. A nil root is only its children. Nodes are read on demand and kept, so any index can be
 * returned to.
 */
public class CommonTreeNodeStream implements IntStream {
    /** The types of the nodes before and after a list of children. A grammar's own types start from 1. */
    public static final int DOWN = -3, UP = -4;

    private final CommonTree down = new CommonTree(DOWN, "DOWN"), up = new CommonTree(UP, "UP");
    private final CommonTree end = new CommonTree(EOF, "EOF");
    private CommonTree root;
    private CommonTreeAdaptor adaptor;
    private TokenStream tokens;
    private boolean hasUniqueNavigationNodes, bracketsLeaves;

    /** What has been read, and for each element the number of DOWNs before it less the number of UPs. */
    private final List<CommonTree> nodes = new ArrayList<>();
    private IntegerList levels;
    /** The lists of children that the traversal is in. They are copies, so that rewriting cannot derail it. */
    private final Deque<Iterator<CommonTree>> path = new ArrayDeque<>();
    /** The node whose children come next, if it is to have a DOWN. */
    private CommonTree parent;
    private final Deque<Integer> calls = new ArrayDeque<>();
    private int cursor, lastMarker;

    public CommonTreeNodeStream(Object tree) {
        this(new CommonTreeAdaptor(), tree);
    }

    public CommonTreeNodeStream(CommonTreeAdaptor adaptor, Object tree) {
        this.adaptor = adaptor;
        open((CommonTree) tree);
    }

    /** Starts again, on the tree as it is now. */
    public void reset() {
        open(root);
    }

    // Reading

    /** Reads one more element from the tree into the stream, and returns it. The cursor stays where it is. */
    public CommonTree nextElement() {
        int level = path.size() - 1;
        CommonTree node;
        if (parent != null) {
            path.push(new ArrayList<>(parent.children).iterator());
            parent = null;
            node = hasUniqueNavigationNodes ? down.dupNode() : down;
        } else if (path.peek().hasNext()) {
            node = path.peek().next();
            if (bracketsLeaves || node.getChildCount() > 0) parent = node;
        } else if (level > 0) {
            path.pop();
            node = hasUniqueNavigationNodes ? up.dupNode() : up;
        } else return end;
        nodes.add(node);
        levels.add(level);
        return node;
    }

    /** The element at an index from 0; past the last, the one that {@code isEOF} knows. */
    public CommonTree get(int index) {
        while (index >= nodes.size()) if (nextElement() == end) return end;
        return nodes.get(index);
    }

    /** The element {@code k} places ahead (1 is the next) or behind (-1 is the last consumed), or null. */
    public CommonTree LT(int k) {
        return k > 0 ? get(cursor + k - 1) : LB(-k);
    }

    public CommonTree LB(int k) {
        return k > 0 && k <= cursor ? nodes.get(cursor - k) : null;
    }

    @Override
    public int LA(int k) {
        CommonTree node = LT(k);
        return node == null ? Token.INVALID_TYPE : node.getType();
    }

    /** Whether this is the element that ends the stream. A node that was made from an EOF token is not. */
    public boolean isEOF(Object node) {
        return node == end;
    }

    /** At the end it does nothing. */
    @Override
    public void consume() {
        if (get(cursor) != end) cursor++;
    }

    /** Consumes the next element, and returns it. */
    public CommonTree remove() {
        CommonTree node = get(cursor);
        consume();
        return node;
    }

    /** The number of elements, DOWN and UP included. Asking reads the whole tree. */
    @Override
    public int size() {
        get(Integer.MAX_VALUE);
        return nodes.size();
    }

    // Moving about

    @Override
    public int index() {
        return cursor;
    }

    @Override
    public void seek(int index) {
        cursor = get(index) == end ? nodes.size() : index;
    }

    /** The current index, for {@code rewind}, {@code seek} or {@code push}. */
    @Override
    public int mark() {
        return lastMarker = cursor;
    }

    @Override
    public void release(int marker) {}

    public void rewind(int marker) {
        seek(marker);
    }

    /** Goes back to the latest marker. */
    public void rewind() {
        seek(lastMarker);
    }

    /** Jumps to an index, as a call does: {@code pop} comes back. */
    public void push(int index) {
        int from = cursor;
        seek(index);
        calls.push(from);
    }

    /** Goes back to where the latest {@code push} left from, and returns that index. */
    public int pop() {
        if (calls.isEmpty()) throw new IllegalStateException("There is no push to return from.");
        seek(calls.peek());
        return calls.pop();
    }

    // Positions

    /** Whether a node has a token from the input. DOWN, UP and most imaginary nodes have none. */
    public boolean hasPositionInformation(Object node) {
        Token token = adaptor.getToken(node);
        return token != null && token.getLine() > 0;
    }

    /**
     * {@code LT(1)} if it has a position. Otherwise null or, if an approximation will do, the last node before it that
     * has one, or failing that the first after it.
     */
    public CommonTree getKnownPositionElement(boolean allowApproximateLocation) {
        if (allowApproximateLocation) return placedNear(cursor);
        return hasPositionInformation(LT(1)) ? LT(1) : null;
    }

    // The tree

    public CommonTree getTreeSource() {
        return root;
    }

    @Override
    public String getSourceName() {
        return tokens == null ? UNKNOWN_SOURCE_NAME : tokens.getSourceName();
    }

    /** The tokens that the tree was made from, which a rule's {@code $text} is taken from. */
    public TokenStream getTokenStream() {
        return tokens;
    }

    public void setTokenStream(TokenStream tokens) {
        this.tokens = tokens;
    }

    public CommonTreeAdaptor getTreeAdaptor() {
        return adaptor;
    }

    public void setTreeAdaptor(CommonTreeAdaptor adaptor) {
        this.adaptor = adaptor;
    }

    /** Whether each DOWN and UP that is read from now on is an object of its own. */
    public void setUniqueNavigationNodes(boolean unique) {
        hasUniqueNavigationNodes = unique;
    }

    /**
     * Puts a tree, a list or nothing in the place of some children; without a parent it does nothing. Lists of children
     * that the stream has entered go on as they were, until {@code reset}.
     */
    public void replaceChildren(Object parent, int start, int stop, Object replacement) {
        if (parent != null) adaptor.replaceChildren(parent, start, stop, replacement);
    }

    /** All the elements, with spaces between them. */
    @Override
    public String toString() {
        return join(0, size());
    }

    /** The text from one node to another: that of their tokens if those are known, and otherwise of the elements. */
    public String toString(Object start, Object stop) {
        if (tokens != null && start != null && stop != null) {
            Object last = adaptor.getType(stop) == UP ? start : stop;
            return tokens.getText(Interval.of(adaptor.getTokenStartIndex(start), adaptor.getTokenStopIndex(last)));
        }
        int size = size(), from = start == null ? 0 : nodes.indexOf(start);
        if (from < 0) return "";
        int length = nodes.subList(from, size).indexOf(stop) + 1;
        return join(from, length == 0 ? size : from + length);
    }

    /** The types of all elements, each after a space. */
    public String toTokenTypeString() {
        StringBuilder text = new StringBuilder();
        for (int i = 0; get(i) != end; i++) text.append(' ').append(get(i).getType());
        return text.toString();
    }

    private String join(int from, int to) {
        StringJoiner text = new StringJoiner(" ");
        for (CommonTree node : nodes.subList(from, to)) text.add(node.toString());
        return text.toString();
    }

    // For the other support classes

    /** Starts again, on another tree. */
    final void open(CommonTree tree) {
        root = tree;
        nodes.clear();
        levels = new IntegerList();
        calls.clear();
        path.clear();
        path.push(new ArrayList<>(CommonTree.membersOf(tree)).iterator());
        parent = null;
        cursor = lastMarker = 0;
    }

    /** Sets whether leaves also get DOWN and UP. A change starts the stream again. */
    final void bracketLeaves(boolean wanted) {
        if (bracketsLeaves != wanted) open(root);
        bracketsLeaves = wanted;
    }

    /** How many lists of children an element is in. DOWN is outside its list, and UP inside. */
    final int levelAt(int index) {
        return get(index) == end ? 0 : levels.get(index);
    }

    /** Moves forward to the next node, or UP, that is in no more than this many lists of children. */
    final void leave(int level) {
        while (levelAt(cursor) > level || LA(1) == DOWN) cursor++;
    }

    final CommonTree placedNear(int index) {
        for (int at = index; at >= 0; at--) if (hasPositionInformation(get(at))) return get(at);
        for (int at = index; get(at) != end; at++) if (hasPositionInformation(get(at))) return get(at);
        return null;
    }
}
