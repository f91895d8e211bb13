"""A tree as a sequence of nodes, with the names of ANTLR 3's API. Nothing here recurses."""

from __future__ import annotations

from itertools import chain
from typing import Iterator

from antlr4 import TokenStream
from antlr4.Token import Token

from .adaptor import CommonTreeAdaptor
from .nodes import CommonTree, is_placed, members_of


class CommonTreeNodeStream:
    """Gives the nodes of a tree in preorder, with DOWN before each list of children and UP after it.

    So `(+ 1 2)` is `+ DOWN 1 2 UP`. A nil root is only its children. Nodes are read on demand and kept, so any index
    can be returned to.
    """

    # Negative, because a grammar's tokens start from 1.
    DOWN = -3
    UP = -4

    def __init__(self, first: CommonTreeAdaptor | CommonTree | None, tree: CommonTree | None = None) -> None:
        """Takes a tree, or an adaptor and a tree."""
        self._adaptor, self._root = (
            (first, tree) if isinstance(first, CommonTreeAdaptor) else (CommonTreeAdaptor(), first)
        )
        self._tokens: TokenStream | None = None
        # Whether leaves also get DOWN and UP.
        self._brackets_leaves = False
        self._unique_navigation_nodes = False
        self._down = CommonTree(self.DOWN, "DOWN")
        self._up = CommonTree(self.UP, "UP")
        self._end = CommonTree(Token.EOF, "EOF")
        self.reset()

    def reset(self) -> None:
        """Starts again, on the tree as it is now."""
        self._unread = self._traverse(members_of(self._root))
        # What has been read, and for each element the number of DOWNs before it less the number of UPs.
        self._nodes: list[CommonTree] = []
        self._levels: list[int] = []
        self._calls: list[int] = []
        self._cursor = self._last_marker = 0

    def _traverse(self, roots: tuple[CommonTree, ...]) -> Iterator[tuple[CommonTree, int]]:
        """Each list of children is copied on entry, so that rewriting the tree cannot derail this."""
        path = [iter(roots)]
        while path:
            level = len(path) - 1
            node = next(path[-1], None)
            if node is None:
                path.pop()
                if path:
                    yield self._navigation(self._up), level
                continue
            has_list = self._brackets_leaves or len(node.children) > 0
            yield node, level
            if has_list:
                path.append(iter(tuple(node.children)))
                yield self._navigation(self._down), level

    def _navigation(self, shared: CommonTree) -> CommonTree:
        return shared.dupNode() if self._unique_navigation_nodes else shared

    # Reading

    @property
    def index(self) -> int:
        """The index of `LT(1)`."""
        return self._cursor

    @property
    def size(self) -> int:
        """The number of elements, DOWN and UP included. Asking reads the whole tree."""
        while self.nextElement() is not self._end:
            pass
        return len(self._nodes)

    def __iter__(self) -> Iterator[CommonTree]:
        """All the elements, from the first. The cursor stays where it is."""
        index = 0
        while self.get(index) is not self._end:
            yield self._nodes[index]
            index += 1

    def nextElement(self) -> CommonTree:
        """Reads one more element from the tree into the stream, and returns it. The cursor stays where it is."""
        node, level = next(self._unread, (self._end, 0))
        if node is not self._end:
            self._nodes.append(node)
            self._levels.append(level)
        return node

    def get(self, index: int) -> CommonTree:
        """The element at an index from 0; past the last, the one that `isEOF` knows."""
        if index < 0:
            raise IndexError(f"node index {index} is out of range")
        while index >= len(self._nodes):
            if self.nextElement() is self._end:
                return self._end
        return self._nodes[index]

    def LT(self, k: int) -> CommonTree | None:
        """The element `k` places ahead (1 is the next) or behind (-1 is the last consumed; None before the first)."""
        return self.get(self._cursor + k - 1) if k > 0 else self.LB(-k)

    def LB(self, k: int) -> CommonTree | None:
        return self._nodes[self._cursor - k] if 0 < k <= self._cursor else None

    def LA(self, k: int) -> int:
        """The type of `LT(k)`, or 0."""
        node = self.LT(k)
        return Token.INVALID_TYPE if node is None else node.type

    def isEOF(self, node: CommonTree | None) -> bool:
        """Whether this is the element that ends the stream. A node that was made from an EOF token is not."""
        return node is self._end

    def consume(self) -> None:
        """At the end it does nothing."""
        if self.get(self._cursor) is not self._end:
            self._cursor += 1

    def remove(self) -> CommonTree:
        """Consumes the next element, and returns it."""
        node = self.get(self._cursor)
        self.consume()
        return node

    def _level_at(self, index: int) -> int:
        """How many lists of children the element at `index` is in. DOWN is outside its list, and UP inside."""
        return 0 if self.get(index) is self._end else self._levels[index]

    def _leave(self, level: int) -> None:
        """Moves forward to the next node, or UP, that is in no more than `level` lists of children."""
        while self._level_at(self._cursor) > level or self.LA(1) == self.DOWN:
            self._cursor += 1

    # Moving about

    def seek(self, index: int) -> None:
        self._cursor = len(self._nodes) if self.get(index) is self._end else index

    def mark(self) -> int:
        """The current index, for `rewind`, `seek` or `push`."""
        self._last_marker = self._cursor
        return self._cursor

    def release(self, marker: int) -> None:
        pass

    def rewind(self, marker: int | None = None) -> None:
        """Goes back to a marker, by default the latest."""
        self.seek(self._last_marker if marker is None else marker)

    def push(self, index: int) -> None:
        """Jumps to `index`, as a call does: `pop` comes back."""
        origin = self._cursor
        self.seek(index)
        self._calls.append(origin)

    def pop(self) -> int:
        """Goes back to where the latest `push` left from, and returns that index."""
        if not self._calls:
            raise IndexError("there is no push to return from")
        self.seek(self._calls.pop())
        return self._cursor

    # Positions

    def hasPositionInformation(self, node: CommonTree | None) -> bool:
        """Whether a node has a token from the input. DOWN, UP and most imaginary nodes have none."""
        return node is not None and is_placed(node.token)

    def getKnownPositionElement(self, allowApproximateLocation: bool) -> CommonTree | None:
        """`LT(1)` if it has a position. Otherwise None or, if an approximation will do, the nearest node with one."""
        if allowApproximateLocation:
            return self._placed_near(self._cursor)
        return self.LT(1) if self.hasPositionInformation(self.LT(1)) else None

    def _placed_near(self, index: int) -> CommonTree | None:
        """The last node up to `index` that has a position, or else the first after it."""
        return next(filter(self.hasPositionInformation, chain(map(self.get, range(index, -1, -1)), self)), None)

    # The tree

    def getTreeSource(self) -> CommonTree | None:
        return self._root

    def getSourceName(self) -> str:
        return "<unknown>" if self._tokens is None else self._tokens.tokenSource.inputStream.name

    def getTokenStream(self) -> TokenStream | None:
        """The tokens that the tree was made from, which a rule's `$text` is taken from."""
        return self._tokens

    def setTokenStream(self, tokens: TokenStream | None) -> None:
        self._tokens = tokens

    def getTreeAdaptor(self) -> CommonTreeAdaptor:
        return self._adaptor

    def setTreeAdaptor(self, adaptor: CommonTreeAdaptor) -> None:
        self._adaptor = adaptor

    def setUniqueNavigationNodes(self, unique: bool) -> None:
        """Whether each DOWN and UP that is read from now on is an object of its own."""
        self._unique_navigation_nodes = unique

    def replaceChildren(self, parent: CommonTree | None, start: int, stop: int, tree: CommonTree | None) -> None:
        """Puts a tree, a list or nothing in the place of some children; without a parent it does nothing.

        Lists of children that the stream has entered go on as they were, until `reset`.
        """
        if parent is not None:
            self._adaptor.replaceChildren(parent, start, stop, tree)

    # As text

    def toString(self, start: CommonTree | None = None, stop: CommonTree | None = None) -> str:
        """The text from one node to another, or of all.

        It is that of their tokens if the token stream is known, and otherwise that of the elements, with spaces.
        """
        if self._tokens is not None and start is not None and stop is not None:
            last = start if stop.type == self.UP else stop
            return self._tokens.getText(start.getTokenStartIndex(), last.getTokenStopIndex())
        texts: list[str] = []
        for node in self:
            if texts or start is None or node is start:
                texts.append(str(node))
                if node is stop:
                    break
        return " ".join(texts)

    def __str__(self) -> str:
        return self.toString()

    def toTokenTypeString(self) -> str:
        """The types of all elements, each after a space."""
        return "".join(f" {node.type}" for node in self)
