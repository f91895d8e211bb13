"""The base class of generated tree parsers, and what it does when the tree does not fit."""

from __future__ import annotations

import sys
from typing import TextIO

from antlr4 import Parser
from antlr4.error.Errors import InputMismatchException, NoViableAltException, RecognitionException
from antlr4.error.ErrorStrategy import DefaultErrorStrategy
from antlr4.Token import Token

from .node_stream import CommonTreeNodeStream
from .node_tokens import NodeToken, NodeTokens, nodeOf


class TreeErrorStrategy(DefaultErrorStrategy):
    """A tree has no typing mistakes, so no node is dropped or made up.

    The rule that fails gives up the subtree that it was in, and its caller goes on with the next.
    """

    def sync(self, recognizer: TreeParser) -> None:
        pass

    def recoverInline(self, recognizer: TreeParser) -> Token:
        raise InputMismatchException(recognizer)

    def recover(self, recognizer: TreeParser, e: RecognitionException) -> None:
        nodes, start = recognizer.input, recognizer._ctx.start.tokenIndex
        if nodes.index == start and nodes.LA(1) != nodes.UP:
            nodes.consume()
        nodes._leave(nodes._level_at(start))

    def reportInputMismatch(self, recognizer: TreeParser, e: InputMismatchException) -> None:
        tokens = recognizer.getTokenStream()
        edge = recognizer.atn.states[e.offendingState].transitions[0]
        if edge.matches(tokens.other, Token.MIN_USER_TOKEN_TYPE, tokens.up):
            wanted = "another node"
        else:
            wanted = e.getExpectedTokens().toString(recognizer.literalNames, recognizer.symbolicNames)
        found = self.escapeWSAndQuote(str(nodeOf(e.offendingToken)))[1:-1]
        recognizer.notifyErrorListeners(f"mismatched tree node: {found} expecting {wanted}", e.offendingToken, e)

    def reportNoViableAlternative(self, recognizer: TreeParser, e: NoViableAltException) -> None:
        message = f"no viable alternative at input {self.getTokenErrorDisplay(e.offendingToken)}"
        recognizer.notifyErrorListeners(message, e.offendingToken, e)


class TreeParser(Parser):
    """A parser whose input is a tree."""

    # Whether patterns match as in ANTLR 2.
    _matches_prefixes = False

    def __init__(self, input: CommonTreeNodeStream, output: TextIO = sys.stdout) -> None:
        if not isinstance(input, CommonTreeNodeStream):
            raise TypeError(f"a tree parser reads a CommonTreeNodeStream, not a {type(input).__name__}")
        super().__init__(NodeTokens(input, self.atn.maxTokenType, self._matches_prefixes), output)
        #: The nodes. Actions may move about in them, with `push` and `pop` for instance.
        self.input = input
        self._errHandler = TreeErrorStrategy()

    def getTreeNodeStream(self) -> CommonTreeNodeStream:
        return self.input

    def inContext(self, context: str) -> bool:
        """Whether the next node's nearest ancestors have these token names, from the highest down to its parent.

        `...` stands for any number of ancestors: `"CLASS ... BLOCK"` holds directly in a block anywhere in a class.
        """
        names = self.symbolicNames
        ancestors = self.input.get(self.input.index).getAncestors()
        above = [names[node.type] if 0 < node.type < len(names) else None for node in ancestors]
        may_skip = False
        for name in reversed(context.replace("...", " ... ").split()):
            if name != "...":
                while may_skip and above and above[-1] != name:
                    above.pop()
                if not above or above.pop() != name:
                    return False
            may_skip = name == "..."
        return True

    def notifyErrorListeners(
        self, msg: str, offendingToken: Token | None = None, e: RecognitionException | None = None
    ) -> None:
        """Listeners are given the nearest token of the input."""
        token = offendingToken or self.getCurrentToken()
        near = self.input._placed_near(token.tokenIndex) if isinstance(token, NodeToken) else None
        super().notifyErrorListeners(msg, token if near is None else near.token, e)

    def _may_act(self) -> bool:
        """Asked before each action and rewrite that a filter's trial must leave out."""
        return True

    def _skip_children(self) -> None:
        """Stands for the automaton's helper rule that matches any children of the last node, and takes no stack."""
        nodes = self.input
        if nodes.LA(1) == nodes.DOWN:
            nodes._leave(nodes._level_at(nodes.index))
