"""The nodes of abstract syntax trees, with the names of ANTLR 3's API. Nothing here recurses."""

from __future__ import annotations

import copy
from typing import Iterable, NamedTuple

from antlr4.Token import CommonToken, Token


class Span(NamedTuple):
    """A slice of the input's text."""

    start: int
    end: int


class CommonTree:
    """A token and its children. A node without a token is a nil root, which stands for the list of its children."""

    def __init__(
        self, source: Token | CommonTree | int | None = None, origin: Token | str | None = None, text: str | None = None
    ) -> None:
        """From a token; as a childless copy of a node; or from a type, with a text, a token to copy, or both."""
        self.token: Token | None
        self.children: list[CommonTree] = []
        self.parent: CommonTree | None = None
        self.childIndex: int = -1
        # The first and last tokens of the rule that made this node its root, and the text that the node covers.
        self._first_token = self._last_token = self._from = self._to = -1
        if isinstance(source, CommonTree):
            self.token = source.token
            self._first_token, self._last_token = source._first_token, source._last_token
            self._widen(source._from, source._to)
        else:
            self.token = imaginary_token(source, origin, text) if isinstance(source, int) else source
            self._cover(self.token)

    @property
    def type(self) -> int:
        return Token.INVALID_TYPE if self.token is None else self.token.type

    @property
    def text(self) -> str | None:
        return None if self.token is None else self.token.text

    @property
    def span(self) -> Span:
        """The text of the node's token, of its children, and of the rules whose root it is.

        An imaginary leaf has an empty span, after its previous sibling or at the start of its parent.
        """
        if self._from >= 0:
            return Span(self._from, self._to)
        node = self
        while node.parent is not None:
            previous = node.parent.getChild(node.childIndex - 1)
            if previous is not None and previous._from >= 0:
                return Span(previous._to, previous._to)
            node = node.parent
            if node._from >= 0:
                return Span(node._from, node._from)
        return Span(0, 0)

    def isNil(self) -> bool:
        return self.token is None

    def getToken(self) -> Token | None:
        return self.token

    def getType(self) -> int:
        return self.type

    def getText(self) -> str | None:
        return self.text

    def getLine(self) -> int:
        """The token's line or, if it has none, the first child's. 0 if there is none."""
        token = self._placed_token()
        return 0 if token is None else token.line

    def getCharPositionInLine(self) -> int:
        token = self._placed_token()
        return 0 if token is None else token.column

    def getTokenStartIndex(self) -> int:
        return self.token.tokenIndex if self._first_token < 0 and self.token is not None else self._first_token

    def getTokenStopIndex(self) -> int:
        return self.token.tokenIndex if self._last_token < 0 and self.token is not None else self._last_token

    def setTokenStartIndex(self, index: int) -> None:
        self._first_token = index

    def setTokenStopIndex(self, index: int) -> None:
        self._last_token = index

    def setUnknownTokenBoundaries(self) -> None:
        """Gives each node below that has no token indexes those of its first and last children."""
        nodes = [self]
        for node in nodes:
            nodes.extend(node.children)
        for node in reversed(nodes):
            if node._first_token >= 0 and node._last_token >= 0:
                continue
            if node.children:
                node._first_token, node._last_token = node.children[0]._first_token, node.children[-1]._last_token
            else:
                node._first_token = node._last_token = -1 if node.token is None else node.token.tokenIndex

    # Relatives

    def getParent(self) -> CommonTree | None:
        return self.parent

    def getChildIndex(self) -> int:
        return self.childIndex

    def getChild(self, i: int) -> CommonTree | None:
        return self.children[i] if 0 <= i < len(self.children) else None

    def getChildren(self) -> list[CommonTree]:
        return self.children

    def getChildCount(self) -> int:
        return len(self.children)

    def getFirstChildWithType(self, type: int) -> CommonTree | None:
        return next((child for child in self.children if child.type == type), None)

    def getAncestor(self, type: int) -> CommonTree | None:
        """The nearest ancestor of this type."""
        node = self.parent
        while node is not None and node.type != type:
            node = node.parent
        return node

    def hasAncestor(self, type: int) -> bool:
        return self.getAncestor(type) is not None

    def getAncestors(self) -> list[CommonTree]:
        """From the root down to the parent."""
        ancestors = []
        node = self.parent
        while node is not None:
            ancestors.append(node)
            node = node.parent
        return ancestors[::-1]

    # Changes. A nil root that is given as a child stands for its children.

    def addChild(self, child: CommonTree | None) -> None:
        if child is self and self.isNil():
            raise ValueError("a list of nodes cannot be added to itself")
        for member in members_of(child):
            self._adopt(member, len(self.children))
            self.children.append(member)

    def addChildren(self, children: Iterable[CommonTree | None]) -> None:
        for child in list(children):
            self.addChild(child)

    def setChild(self, i: int, child: CommonTree) -> None:
        if child.isNil():
            raise ValueError("one child cannot be set to a list: use replaceChildren")
        self.replaceChildren(i, i, child)

    def insertChild(self, i: int, child: CommonTree) -> None:
        self.replaceChildren(i, i - 1, child)

    def deleteChild(self, i: int) -> CommonTree | None:
        child = self.getChild(i)
        if child is not None:
            self.replaceChildren(i, i, None)
        return child

    def replaceChildren(self, start: int, stop: int, replacement: CommonTree | None) -> None:
        """Puts a tree, a list or nothing in the place of the children from `start` to `stop`, both included."""
        old = self.children
        if not 0 <= start <= stop + 1 <= len(old):
            raise IndexError(f"a node with {len(old)} children has none from {start} to {stop}")
        added = members_of(replacement)
        if len(added) == stop + 1 - start:
            for i, child in enumerate(added, start):
                old[i] = child
                self._adopt(child, i)
        else:
            self.children = [*old[:start], *added, *old[stop + 1 :]]
            self.freshenParentAndChildIndexes(start)

    def freshenParentAndChildIndexes(self, offset: int = 0) -> None:
        """Makes each child from `offset` on point back here, as it may not after it was also added to another node."""
        for i in range(offset, len(self.children)):
            self._adopt(self.children[i], i)

    def dupNode(self) -> CommonTree:
        """A copy of the same class, with the same attributes and no relatives."""
        node = copy.copy(self)
        node.children, node.parent, node.childIndex = [], None, -1
        return node

    # As text

    def toString(self) -> str:
        if self.isNil():
            return "nil"
        return "<errornode>" if self.type == Token.INVALID_TYPE else self.text or ""

    def __str__(self) -> str:
        return self.toString()

    def toStringTree(self) -> str:
        """`(root child child ...)`, with each node as `str` gives it. A list is its members."""
        pieces = []
        pending: list[CommonTree | str] = [self]
        while pending:
            node = pending.pop()
            if isinstance(node, str) or not node.children:
                pieces.append(str(node))
                continue
            if not node.isNil():
                pieces.append(f"({node} ")
                pending.append(")")
            for child in node.children[:0:-1]:
                pending += child, " "
            pending.append(node.children[0])
        return "".join(pieces)

    def _placed_token(self) -> Token | None:
        node: CommonTree | None = self
        while node is not None and not is_placed(node.token):
            node = node.getChild(0)
        return None if node is None else node.token

    def _cover(self, token: Token | None) -> None:
        if token is not None and is_placed(token):
            self._widen(token.start, max(token.start, token.stop + 1))

    def _widen(self, start: int, end: int) -> None:
        if start < 0:
            return
        if self._from < 0 or start < self._from:
            self._from = start
        if end > self._to:
            self._to = end

    def _adopt(self, child: CommonTree, index: int) -> None:
        child.parent = self
        child.childIndex = index
        self._widen(child._from, child._to)


def members_of(tree: CommonTree | None) -> tuple[CommonTree, ...]:
    """The trees that a rule's result stands for."""
    if tree is None:
        return ()
    return tuple(tree.children) if tree.isNil() else (tree,)


def is_placed(token: Token | None) -> bool:
    """Whether the token has a place in the input. One that was made by hand may have None for a line."""
    return token is not None and (token.line or 0) > 0


def imaginary_token(type: int, origin: Token | str | None = None, text: str | None = None) -> Token:
    """A token that no lexer made. With a token to copy, it has that one's place and, by default, its text."""
    token = CommonToken(type=type)
    if isinstance(origin, Token):
        for field in "source", "channel", "start", "stop", "tokenIndex", "line", "column":
            setattr(token, field, getattr(origin, field))
        token.text = origin.text if text is None else text
    else:
        token.line = 0
        token.text = text if origin is None else origin
    return token
