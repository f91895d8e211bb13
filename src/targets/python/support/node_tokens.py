"""Shows a stream of nodes to ANTLR's parser and predictor as a stream of tokens."""

from __future__ import annotations

from typing import Any

from antlr4 import TokenStream
from antlr4.Token import CommonToken, Token

from .node_stream import CommonTreeNodeStream
from .nodes import CommonTree


class NodeToken(Token):
    """What a tree parser's labels and contexts hold. `tokenIndex` is the node's index in its stream."""

    def __init__(self, node: CommonTree, type: int, index: int) -> None:
        token = node.token or CommonToken()
        self.source, self.channel, self.start, self.stop = token.source, token.channel, token.start, token.stop
        self.type, self.tokenIndex = type, index
        self.node = node
        # Where the node was when the parser came to it. A rewrite may since have moved it.
        self.parent: CommonTree | None = None
        self.child_index = -1
        # What is in that place now: the node, or what a rule that began with it was rewritten to.
        self.current: CommonTree | None = node

    @property
    def text(self) -> str | None:
        return self.node.text

    @property
    def line(self) -> int:
        return self.node.getLine()

    @property
    def column(self) -> int:
        return self.node.getCharPositionInLine()

    def __str__(self) -> str:
        return str(self.node)


def nodeOf(token: Token | None) -> Any:
    """The node behind a token of a tree parser's, or None for a label that has not matched."""
    return token.node if isinstance(token, NodeToken) else None


class NodeTokens(TokenStream):
    """It has no cursor of its own, so actions may move that of the nodes. Types are those of one tree grammar."""

    def __init__(self, nodes: CommonTreeNodeStream, max_token_type: int, brackets_leaves: bool) -> None:
        self.nodes = nodes
        # The automaton has four types after the grammar's own. `other` is for a node of a type that the grammar has no
        # name for, and `eof_node` for one that was made from the EOF token, which unlike the stream's end is consumed.
        self.other, self.eof_node, self.down, self.up = range(max_token_type - 3, max_token_type + 1)
        # By index. An entry is stale if the stream has since been reset and has another node there.
        self._tokens: dict[int, NodeToken] = {}
        if nodes._brackets_leaves != brackets_leaves:
            nodes._brackets_leaves = brackets_leaves
            nodes.reset()

    def open(self, tree: CommonTree | None) -> None:
        """Starts again, on another tree."""
        self.nodes._root = tree
        self.nodes.reset()
        self._tokens = {}

    def type_of(self, node: CommonTree) -> int:
        type = node.type
        if 0 < type < self.other:
            return type
        if type == CommonTreeNodeStream.DOWN:
            return self.down
        if type == CommonTreeNodeStream.UP:
            return self.up
        if type != Token.EOF:
            return self.other
        return Token.EOF if self.nodes.isEOF(node) else self.eof_node

    @property
    def index(self) -> int:
        return self.nodes.index

    @property
    def sourceName(self) -> str:
        return self.nodes.getSourceName()

    def LA(self, k: int) -> int:
        node = self.nodes.LT(k)
        return Token.INVALID_TYPE if node is None else self.type_of(node)

    def LT(self, k: int) -> NodeToken | None:
        index = self.nodes.index + (k - 1 if k > 0 else k)
        if k == 0 or index < 0:
            return None
        token = self.get(index)
        if k == 1:
            token.parent, token.child_index = token.node.parent, token.node.childIndex
        return token

    def get(self, index: int) -> NodeToken:
        node = self.nodes.get(index)
        token = self._tokens.get(index)
        if token is None or token.node is not node:
            token = self._tokens[index] = NodeToken(node, self.type_of(node), index)
        return token

    def consume(self) -> None:
        self.nodes.consume()

    def seek(self, index: int) -> None:
        self.nodes.seek(index)

    def mark(self) -> int:
        return 0

    def release(self, marker: int) -> None:
        pass

    def getText(self, start: Token | int | None = None, stop: Token | int | None = None) -> str:
        """As in ANTLR 3, the text of some nodes is the source of the first one's subtree."""
        if start is None:
            return self.nodes.toString()
        first, last = (end.tokenIndex if isinstance(end, Token) else end for end in (start, stop))
        if first is None or last is None or not 0 <= first <= last:
            return ""
        node = start.node if isinstance(start, NodeToken) else self.nodes.get(first)
        return node.toStringTree() if self.nodes.getTokenStream() is None else self.nodes.toString(node, node)
