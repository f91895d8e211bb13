import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;

/**
 * Makes and joins nodes for a parser. Override {@link #create(Token)} to get nodes of another class. As in ANTLR 3,
 * nodes are declared as {@code Object}, but each must be a {@link CommonTree}.
 */
public class CommonTreeAdaptor {
    /** By token type: what makes its nodes. A parser adds the classes that its grammar names for a type. */
    public final Map<Integer, Function<Token, ? extends CommonTree>> nodeClasses = new HashMap<>();

    /** Every node that has no class of its own in the grammar is made here. Null is for a nil root. */
    public Object create(Token token) {
        boolean hasClass = token != null && !nodeClasses.isEmpty() && nodeClasses.containsKey(token.getType());
        return hasClass ? nodeClasses.get(token.getType()).apply(token) : new CommonTree(token);
    }

    /** An imaginary node. */
    public CommonTree create(int type, String text) {
        return create(type, null, text);
    }

    /** An imaginary node with the place and the text of a token. */
    public CommonTree create(int type, Token place) {
        return create(type, place, null);
    }

    public CommonTree create(int type, Token place, String text) {
        return node(create(CommonTree.imaginaryToken(type, place, text)));
    }

    public CommonTree nil() {
        return node(create(null));
    }

    public Object errorNode(TokenStream input, Token start, Token stop, RecognitionException error) {
        return new CommonErrorNode(input, start, stop, error);
    }

    public Object dupNode(Object node) {
        return node == null ? null : node(node).dupNode();
    }

    public CommonTree dupTree(Object tree) {
        if (tree == null) return null;
        CommonTree root = node(dupNode(tree));
        // Each original lies above its copy.
        Deque<CommonTree> pending = new ArrayDeque<>();
        pending.push(root);
        pending.push(node(tree));
        while (!pending.isEmpty()) {
            CommonTree original = pending.pop(), parent = pending.pop();
            for (CommonTree child : original.children) {
                CommonTree copy = node(dupNode(child));
                addChild(parent, copy);
                pending.push(copy);
                pending.push(child);
            }
        }
        return root;
    }

    public void addChild(Object tree, Object child) {
        if (tree != null) node(tree).addChild(node(child));
    }

    /** Adds {@code oldRoot}, or the members of that list, to the children of a node, a token or a list of one. */
    public CommonTree becomeRoot(Object newRoot, Object oldRoot) {
        CommonTree root = node(newRoot instanceof Token ? create((Token) newRoot) : newRoot);
        if (oldRoot == null) return root;
        if (root.isNil() && root.getChildCount() > 1) {
            throw new RewriteCardinalityException("the root", "more than one node as root");
        }
        if (root.isNil() && root.getChildCount() == 1) root = root.getChild(0);
        root.addChild(node(oldRoot));
        return root;
    }

    /** A rule's result: an empty list is null, and a list of one is its member. */
    public CommonTree rulePostProcessing(Object tree) {
        CommonTree root = node(tree);
        if (root == null || !root.isNil() || root.getChildCount() > 1) return root;
        CommonTree only = root.getChild(0);
        if (only == null) return null;
        only.parent = null;
        only.childIndex = -1;
        return only;
    }

    /** Records the first and last tokens of the rule that made a tree. */
    public void setTokenBoundaries(Object tree, Token start, Token stop) {
        CommonTree root = node(tree);
        if (root == null) return;
        root.setTokenStartIndex(start == null ? 0 : start.getTokenIndex());
        root.setTokenStopIndex(stop == null ? 0 : stop.getTokenIndex());
        if (start == null || stop == null || stop.getTokenIndex() < start.getTokenIndex()) return;
        root.cover(start);
        root.cover(stop);
    }

    public void replaceChildren(Object parent, int start, int stop, Object replacement) {
        if (parent != null) node(parent).replaceChildren(start, stop, replacement);
    }

    public void setChild(Object tree, int i, Object child) {
        node(tree).setChild(i, node(child));
    }

    public CommonTree deleteChild(Object tree, int i) {
        return node(tree).deleteChild(i);
    }

    public boolean isNil(Object tree) {
        return node(tree).isNil();
    }

    public int getType(Object tree) {
        return tree == null ? Token.INVALID_TYPE : node(tree).getType();
    }

    public String getText(Object tree) {
        return tree == null ? null : node(tree).getText();
    }

    public Token getToken(Object tree) {
        return tree == null ? null : node(tree).getToken();
    }

    public int getTokenStartIndex(Object tree) {
        return tree == null ? -1 : node(tree).getTokenStartIndex();
    }

    public int getTokenStopIndex(Object tree) {
        return tree == null ? -1 : node(tree).getTokenStopIndex();
    }

    public CommonTree getChild(Object tree, int i) {
        return tree == null ? null : node(tree).getChild(i);
    }

    public int getChildCount(Object tree) {
        return tree == null ? 0 : node(tree).getChildCount();
    }

    public CommonTree getParent(Object tree) {
        return tree == null ? null : node(tree).getParent();
    }

    public int getChildIndex(Object tree) {
        return tree == null ? 0 : node(tree).getChildIndex();
    }

    private static CommonTree node(Object node) {
        return (CommonTree) node;
    }
}
