import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.Interval;
import org.antlr.v4.runtime.tree.Tree;

/**
 * A node of an abstract syntax tree: a token and its children. A node without a token is a <i>nil</i> root, which
 * stands for the list of its children. No method recurses, so depth is no limit.
 */
public class CommonTree implements Tree, Cloneable {
    /** Shared by all leaves. */
    private static final List<CommonTree> NO_CHILDREN = Collections.emptyList();

    public Token token;
    public CommonTree parent;
    /** The node's place among its parent's children, or -1. */
    public int childIndex = -1;
    /** The indexes of the first and last tokens of the rule that made this node its root, or -1. */
    protected int startIndex = -1, stopIndex = -1;
    protected List<CommonTree> children = NO_CHILDREN;
    /** The first character that the node covers, and the one after its last. Both are -1 while it covers none. */
    private int from = -1, to = -1;

    /** A nil root. */
    public CommonTree() {}

    public CommonTree(Token token) {
        this.token = token;
        cover(token);
    }

    /** A childless copy. */
    public CommonTree(CommonTree node) {
        copy(node);
    }

    /** An imaginary node. A rewrite gives it its type's name as its text. */
    public CommonTree(int type) {
        this(new CommonToken(type));
    }

    public CommonTree(int type, String text) {
        this(new CommonToken(type, text));
    }

    /** An imaginary node with the place and the text of a token. */
    public CommonTree(int type, Token place) {
        this(imaginaryToken(type, place, null));
    }

    public CommonTree(int type, Token place, String text) {
        this(imaginaryToken(type, place, text));
    }

    public boolean isNil() {
        return token == null;
    }

    public Token getToken() {
        return token;
    }

    @Override
    public Object getPayload() {
        return token;
    }

    public int getType() {
        return token == null ? Token.INVALID_TYPE : token.getType();
    }

    public String getText() {
        return token == null ? null : token.getText();
    }

    // Places

    /** The token's line or, if it has none, the first child's. 0 if there is none. */
    public int getLine() {
        Token placed = placedToken();
        return placed == null ? 0 : placed.getLine();
    }

    public int getCharPositionInLine() {
        Token placed = placedToken();
        return placed == null ? 0 : placed.getCharPositionInLine();
    }

    /**
     * The characters of the node's token, of its children and of the rules whose root it is, for
     * {@code CharStream.getText}. An imaginary leaf's is empty, after its previous sibling or at its parent's start.
     */
    public Interval getSpan() {
        if (from >= 0) return new Interval(from, to - 1);
        int at = -1;
        for (CommonTree node = this; at < 0 && node.parent != null; node = node.parent) {
            CommonTree previous = node.parent.getChild(node.childIndex - 1);
            at = previous != null && previous.from >= 0 ? previous.to : node.parent.from;
        }
        at = Math.max(at, 0);
        return new Interval(at, at - 1);
    }

    public int getTokenStartIndex() {
        return startIndex < 0 && token != null ? token.getTokenIndex() : startIndex;
    }

    public int getTokenStopIndex() {
        return stopIndex < 0 && token != null ? token.getTokenIndex() : stopIndex;
    }

    public void setTokenStartIndex(int index) {
        startIndex = index;
    }

    public void setTokenStopIndex(int index) {
        stopIndex = index;
    }

    /** Gives each node below that has no token indexes those of its first and last children. */
    public void setUnknownTokenBoundaries() {
        List<CommonTree> nodes = new ArrayList<>(Collections.singleton(this));
        for (int i = 0; i < nodes.size(); i++) nodes.addAll(nodes.get(i).children);
        Collections.reverse(nodes);
        for (CommonTree node : nodes) {
            if (node.startIndex >= 0 && node.stopIndex >= 0) continue;
            int count = node.children.size(), own = node.token == null ? -1 : node.token.getTokenIndex();
            node.startIndex = count == 0 ? own : node.children.get(0).startIndex;
            node.stopIndex = count == 0 ? own : node.children.get(count - 1).stopIndex;
        }
    }

    // Relatives

    @Override
    public CommonTree getParent() {
        return parent;
    }

    public int getChildIndex() {
        return childIndex;
    }

    /** Null if there is no such child. */
    @Override
    public CommonTree getChild(int i) {
        return i >= 0 && i < children.size() ? children.get(i) : null;
    }

    /** A read-only list, which is empty for a leaf. */
    public List<CommonTree> getChildren() {
        return Collections.unmodifiableList(children);
    }

    @Override
    public int getChildCount() {
        return children.size();
    }

    public CommonTree getFirstChildWithType(int type) {
        for (CommonTree child : children) if (child.getType() == type) return child;
        return null;
    }

    /** The nearest ancestor of this type. */
    public CommonTree getAncestor(int type) {
        CommonTree node = parent;
        while (node != null && node.getType() != type) node = node.parent;
        return node;
    }

    public boolean hasAncestor(int type) {
        return getAncestor(type) != null;
    }

    /** From the root down to the parent. */
    public List<CommonTree> getAncestors() {
        List<CommonTree> ancestors = new ArrayList<>();
        for (CommonTree node = parent; node != null; node = node.parent) ancestors.add(node);
        Collections.reverse(ancestors);
        return ancestors;
    }

    // Changes. A nil root that is given as a child stands for its children.

    public void addChild(Tree child) {
        if (child == null) return;
        if (child == this && isNil()) throw new IllegalArgumentException("A list of nodes cannot be added to itself.");
        int first = children.size();
        if (children == NO_CHILDREN) children = new ArrayList<>(2);
        CommonTree added = (CommonTree) child;
        if (added.isNil()) children.addAll(added.children);
        else children.add(added);
        freshenParentAndChildIndexes(first);
    }

    public void addChildren(Iterable<? extends Tree> trees) {
        for (Tree child : trees) addChild(child);
    }

    public void setChild(int i, Tree child) {
        if (((CommonTree) child).isNil()) {
            throw new IllegalArgumentException("One child cannot be set to a list: use replaceChildren.");
        }
        replaceChildren(i, i, child);
    }

    public void insertChild(int i, Object child) {
        replaceChildren(i, i - 1, child);
    }

    public CommonTree deleteChild(int i) {
        CommonTree child = getChild(i);
        if (child != null) replaceChildren(i, i, null);
        return child;
    }

    /** Puts a tree, a list or nothing in the place of the children from {@code start} to {@code stop}, inclusive. */
    public void replaceChildren(int start, int stop, Object replacement) {
        int count = children.size();
        if (start < 0 || stop < start - 1 || stop >= count) {
            throw new IndexOutOfBoundsException(
                "A node with " + count + " children has none from " + start + " to " + stop + ".");
        }
        List<CommonTree> added = membersOf((CommonTree) replacement);
        if (added.size() == stop - start + 1) {
            for (int i = start; i <= stop; i++) {
                children.set(i, added.get(i - start));
                adopt(i);
            }
            return;
        }
        List<CommonTree> all = new ArrayList<>(children.subList(0, start));
        all.addAll(added);
        all.addAll(children.subList(stop + 1, count));
        children = all;
        freshenParentAndChildIndexes(start);
    }

    /** Makes each child point back here, as it may not after it was also added to another node. */
    public void freshenParentAndChildIndexes() {
        freshenParentAndChildIndexes(0);
    }

    public void freshenParentAndChildIndexes(int offset) {
        for (int i = offset; i < children.size(); i++) adopt(i);
    }

    /** A copy of the same class, with the same values in its fields, and without relatives. */
    public CommonTree dupNode() {
        try {
            CommonTree copy = (CommonTree) super.clone();
            copy.parent = null;
            copy.childIndex = -1;
            copy.children = NO_CHILDREN;
            return copy;
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }

    // Printing

    @Override
    public String toString() {
        if (isNil()) return "nil";
        return getType() == Token.INVALID_TYPE ? "<errornode>" : getText() == null ? "" : getText();
    }

    /** {@code (root child child ...)}, with each node as its {@code toString}. A list is its members. */
    @Override
    public String toStringTree() {
        StringBuilder text = new StringBuilder();
        Deque<Object> pending = new ArrayDeque<>(Collections.singleton(this));
        while (!pending.isEmpty()) {
            Object next = pending.pop();
            List<CommonTree> below = next instanceof CommonTree ? ((CommonTree) next).children : NO_CHILDREN;
            if (below.isEmpty()) {
                text.append(next);
                continue;
            }
            if (!((CommonTree) next).isNil()) {
                text.append('(').append(next).append(' ');
                pending.push(")");
            }
            for (int i = below.size() - 1; i >= 0; i--) {
                pending.push(below.get(i));
                if (i > 0) pending.push(" ");
            }
        }
        return text.toString();
    }

    // For the other support classes

    /** The trees that a rule's result stands for. */
    static List<CommonTree> membersOf(CommonTree tree) {
        return tree == null ? NO_CHILDREN : tree.isNil() ? tree.children : Collections.singletonList(tree);
    }

    /** A token that no lexer made. With a token to copy, it has that one's place and, by default, its text. */
    static Token imaginaryToken(int type, Token place, String text) {
        if (place == null) return new CommonToken(type, text);
        CommonToken token = new CommonToken(place);
        token.setType(type);
        token.setText(text == null ? place.getText() : text);
        return token;
    }

    /** Takes over a node's token and place. */
    final void copy(CommonTree node) {
        token = node.token;
        startIndex = node.startIndex;
        stopIndex = node.stopIndex;
        widen(node.from, node.to);
    }

    /** Widens the span to a token, unless that has no place in the input. */
    final void cover(Token token) {
        if (token != null && token.getLine() > 0) widen(token.getStartIndex(), token.getStopIndex() + 1);
    }

    /** Like {@code addChild}, but a first list lends its own storage, which then grows with this node's children. */
    final void addSharing(CommonTree child) {
        if (children.isEmpty() && child.isNil()) {
            children = child.children;
            freshenParentAndChildIndexes(0);
        } else addChild(child);
    }

    private void widen(int start, int end) {
        if (start < 0) return;
        if (from < 0 || start < from) from = start;
        if (end > to) to = end;
    }

    private void adopt(int index) {
        CommonTree child = children.get(index);
        child.parent = this;
        child.childIndex = index;
        widen(child.from, child.to);
    }

    private Token placedToken() {
        for (CommonTree node = this; node != null; node = node.getChild(0)) {
            if (node.token != null && node.token.getLine() > 0) return node.token;
        }
        return null;
    }
}
