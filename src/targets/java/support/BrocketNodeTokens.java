import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.RuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenSource;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.misc.Interval;

/**
 * Shows a stream of nodes to ANTLR's parser and predictor as a stream of tokens, with the types of one tree grammar. It
 * has no cursor of its own, so actions may move that of the nodes.
 */
final class BrocketNodeTokens implements TokenStream {
    final CommonTreeNodeStream nodes;
    /**
     * The automaton's last four types, which no node has: the end and the start of a list of children, a node that was
     * made from the EOF token, and a node of a type that the grammar has no name for.
     */
    int up, down, eofNode, other;
    /** By index. An entry is stale if the stream has since been reset and has another node there. */
    private final List<NodeToken> tokens = new ArrayList<>();

    BrocketNodeTokens(CommonTreeNodeStream nodes) {
        this.nodes = nodes;
    }

    void adaptTo(int maxTokenType) {
        up = maxTokenType;
        down = maxTokenType - 1;
        eofNode = maxTokenType - 2;
        other = maxTokenType - 3;
    }

    /** Starts again, on another tree. */
    void open(CommonTree tree) {
        nodes.open(tree);
        tokens.clear();
    }

    int typeOf(CommonTree node) {
        int type = node.getType();
        if (type > 0 && type < other) return type;
        if (type == CommonTreeNodeStream.DOWN) return down;
        if (type == CommonTreeNodeStream.UP) return up;
        return type != EOF ? other : nodes.isEOF(node) ? EOF : eofNode;
    }

    @Override
    public int LA(int k) {
        CommonTree node = nodes.LT(k);
        return node == null ? Token.INVALID_TYPE : typeOf(node);
    }

    @Override
    public NodeToken LT(int k) {
        int index = nodes.index() + (k > 0 ? k - 1 : k);
        if (k == 0 || index < 0) return null;
        NodeToken token = get(index);
        if (k == 1) {
            token.parent = token.node.parent;
            token.childIndex = token.node.childIndex;
        }
        return token;
    }

    @Override
    public NodeToken get(int index) {
        CommonTree node = nodes.get(index);
        while (tokens.size() <= index) tokens.add(null);
        NodeToken known = tokens.get(index);
        if (known == null || known.node != node) tokens.set(index, known = new NodeToken(node, typeOf(node), index));
        return known;
    }

    /** As in ANTLR 3, the text of some nodes is the source of the first one's subtree. */
    @Override
    public String getText(Token start, Token stop) {
        if (!(start instanceof NodeToken) || stop == null || stop.getTokenIndex() < start.getTokenIndex()) return "";
        CommonTree node = ((NodeToken) start).node;
        return nodes.getTokenStream() == null ? node.toStringTree() : nodes.toString(node, node);
    }

    @Override
    public String getText(Interval interval) {
        return interval.a < 0 || interval.b < interval.a ? "" : getText(get(interval.a), get(interval.b));
    }

    @Override
    public TokenSource getTokenSource() {
        TokenStream source = nodes.getTokenStream();
        return source == null ? new ListTokenSource(Collections.<Token>emptyList()) : source.getTokenSource();
    }

    @Override public String getText(RuleContext context) { return getText(context.getSourceInterval()); }
    @Override public String getText() { return nodes.toString(); }
    @Override public String getSourceName() { return nodes.getSourceName(); }
    @Override public void consume() { nodes.consume(); }
    @Override public int index() { return nodes.index(); }
    @Override public void seek(int index) { nodes.seek(index); }
    @Override public int size() { return nodes.size(); }
    @Override public int mark() { return 0; }
    @Override public void release(int marker) {}

    /** What a tree parser's labels and contexts hold. Its index is the node's in the stream. */
    static final class NodeToken implements Token {
        final CommonTree node;
        /** Where the node was when the parser came to it. A rewrite may since have moved it. */
        CommonTree parent;
        int childIndex = -1;
        /** What is in that place now: the node, or what a rule that began with it was rewritten to. */
        CommonTree current;
        private final int type, index;

        NodeToken(CommonTree node, int type, int index) {
            this.node = current = node;
            this.type = type;
            this.index = index;
        }

        @Override public int getType() { return type; }
        @Override public int getTokenIndex() { return index; }
        @Override public String getText() { return node.getText(); }
        @Override public int getLine() { return node.getLine(); }
        @Override public int getCharPositionInLine() { return node.getCharPositionInLine(); }
        @Override public int getChannel() { return node.token == null ? DEFAULT_CHANNEL : node.token.getChannel(); }
        @Override public int getStartIndex() { return node.token == null ? -1 : node.token.getStartIndex(); }
        @Override public int getStopIndex() { return node.token == null ? -1 : node.token.getStopIndex(); }
        @Override public CharStream getInputStream() { return node.token == null ? null : node.token.getInputStream(); }
        @Override public String toString() { return node.toString(); }

        @Override
        public TokenSource getTokenSource() {
            return node.token == null ? null : node.token.getTokenSource();
        }
    }
}
