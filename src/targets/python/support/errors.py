"""What becomes of an AST when the input has errors, or a rewrite does not fit what was matched."""

from __future__ import annotations

from antlr4 import TokenStream
from antlr4.error.Errors import InputMismatchException, NoViableAltException, RecognitionException
from antlr4.Token import Token

from .nodes import CommonTree


class RewriteCardinalityException(Exception):
    """A rewrite cannot be applied. Raised as it is when several matches run out before the template's loop ends."""

    _message = "the rewrite needs more of {} than were matched"

    def __init__(self, elementDescription: str, message: str | None = None) -> None:
        super().__init__(message or self._message.format(elementDescription))
        #: Such as `token ID` or `rule expr`.
        self.elementDescription = elementDescription


class RewriteEmptyStreamException(RewriteCardinalityException):
    """A template needs something that was not matched at all."""

    _message = "the rewrite needs {}, which was not matched or has no tree"


class RewriteEarlyExitException(RewriteCardinalityException):
    """A template's `+` loop has nothing to repeat."""

    _message = "the rewrite's (...)+ needs at least one of {}"


class CommonErrorNode(CommonTree):
    """The tree of a rule that failed. It covers the tokens that the rule matched and that recovery skipped."""

    def __init__(self, input: TokenStream, start: Token, stop: Token | None, error: RecognitionException) -> None:
        super().__init__()
        self.input = input
        self.start = start
        self.stop = start if stop is None or stop.tokenIndex < start.tokenIndex else stop
        self.trappedException = error
        self._cover(self.start)
        self._cover(self.stop)

    @property
    def text(self) -> str:
        return "" if self.start.type == Token.EOF else self.input.getText(self.start, self.stop)

    def isNil(self) -> bool:
        return False

    def toString(self) -> str:
        error = self.trappedException
        if isinstance(error, InputMismatchException):
            return f"<mismatched token: {error.offendingToken}, resync={self.text}>"
        if isinstance(error, NoViableAltException):
            return f"<unexpected: {error.offendingToken}, resync={self.text}>"
        return f"<error: {self.text}>"
