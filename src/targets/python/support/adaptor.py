"""Makes and joins nodes for a parser."""

from __future__ import annotations

from typing import Callable

from antlr4 import TokenStream
from antlr4.error.Errors import RecognitionException
from antlr4.Token import Token

from .errors import CommonErrorNode, RewriteCardinalityException
from .nodes import CommonTree, imaginary_token

#: A class that a grammar names, as in `ID<Variable>`. It gets a matched token, or a type and a template's arguments.
NodeClass = Callable[..., CommonTree]


class CommonTreeAdaptor:
    """Override `createNode`, or fill `nodeClasses`, to get nodes of other classes."""

    def __init__(self) -> None:
        #: By token type: the class of its nodes, whose constructor gets the token.
        self.nodeClasses: dict[int, NodeClass] = {}

    def create(
        self, source: Token | int | None, origin: Token | str | None = None, text: str | None = None
    ) -> CommonTree:
        """A node for a token, or an imaginary one: of a type, with a text, a token to copy, or both."""
        return self.createNode(imaginary_token(source, origin, text) if isinstance(source, int) else source)

    def createNode(self, token: Token | None) -> CommonTree:
        """Every node that has no class of its own in the grammar is made here. None is for a nil root."""
        return CommonTree() if token is None else self.nodeClasses.get(token.type, CommonTree)(token)

    def nil(self) -> CommonTree:
        return self.create(None)

    def errorNode(self, input: TokenStream, start: Token, stop: Token | None, e: RecognitionException) -> CommonTree:
        return CommonErrorNode(input, start, stop, e)

    def dupNode(self, node: CommonTree) -> CommonTree:
        return node.dupNode()

    def dupTree(self, tree: CommonTree) -> CommonTree:
        root = self.dupNode(tree)
        pending = [(tree, root)]
        while pending:
            original, parent = pending.pop()
            for child in original.children:
                node = self.dupNode(child)
                self.addChild(parent, node)
                pending.append((child, node))
        return root

    def addChild(self, tree: CommonTree, child: CommonTree | None) -> None:
        tree.addChild(child)

    def becomeRoot(self, newRoot: CommonTree, oldRoot: CommonTree | None) -> CommonTree:
        """Adds `oldRoot`, or the members of that list, to the children of `newRoot`, which may be a list of one."""
        if oldRoot is None:
            return newRoot
        if newRoot.isNil() and newRoot.children:
            if len(newRoot.children) > 1:
                raise RewriteCardinalityException("the root", "more than one node as root")
            newRoot = newRoot.children[0]
        newRoot.addChild(oldRoot)
        return newRoot

    def rulePostProcessing(self, root: CommonTree | None) -> CommonTree | None:
        """A rule's result: an empty list is None, and a list of one is its member."""
        if root is None or not root.isNil() or len(root.children) > 1:
            return root
        only = root.getChild(0)
        if only is not None:
            only.parent, only.childIndex = None, -1
        return only

    def setTokenBoundaries(self, tree: CommonTree | None, start: Token | None, stop: Token | None) -> None:
        """Records the first and last tokens of the rule that made `tree`."""
        if tree is None:
            return
        tree.setTokenStartIndex(0 if start is None else start.tokenIndex)
        tree.setTokenStopIndex(0 if stop is None else stop.tokenIndex)
        if start is not None and stop is not None and start.tokenIndex <= stop.tokenIndex:
            tree._cover(start)
            tree._cover(stop)

    def replaceChildren(self, parent: CommonTree | None, start: int, stop: int, tree: CommonTree | None) -> None:
        if parent is not None:
            parent.replaceChildren(start, stop, tree)

    def setChild(self, tree: CommonTree, i: int, child: CommonTree) -> None:
        tree.setChild(i, child)

    def deleteChild(self, tree: CommonTree, i: int) -> CommonTree | None:
        return tree.deleteChild(i)

    def isNil(self, tree: CommonTree) -> bool:
        return tree.isNil()

    def getType(self, tree: CommonTree | None) -> int:
        return Token.INVALID_TYPE if tree is None else tree.type

    def getText(self, tree: CommonTree | None) -> str | None:
        return None if tree is None else tree.text

    def getToken(self, tree: CommonTree | None) -> Token | None:
        return None if tree is None else tree.token

    def getTokenStartIndex(self, tree: CommonTree | None) -> int:
        return -1 if tree is None else tree.getTokenStartIndex()

    def getTokenStopIndex(self, tree: CommonTree | None) -> int:
        return -1 if tree is None else tree.getTokenStopIndex()

    def getChild(self, tree: CommonTree | None, i: int) -> CommonTree | None:
        return None if tree is None else tree.getChild(i)

    def getChildCount(self, tree: CommonTree | None) -> int:
        return 0 if tree is None else tree.getChildCount()

    def getParent(self, tree: CommonTree | None) -> CommonTree | None:
        return None if tree is None else tree.parent

    def getChildIndex(self, tree: CommonTree | None) -> int:
        return 0 if tree is None else tree.childIndex
