"""What `$text`, `$type` and labels stand for in the actions of an ANTLR 2 or 3 lexer."""

from __future__ import annotations

from typing import Any

from antlr4 import Lexer
from antlr4.Token import Token


class TokenUnderWay:
    """The token that a lexer is making, under the names that `Token` has."""

    tokenIndex = -1

    def __init__(self, lexer: Lexer, rule_type: int) -> None:
        self._lexer = lexer
        self._rule_type = rule_type
        self.line: int = lexer._tokenStartLine
        self.column: int = lexer._tokenStartColumn
        self.start: int = lexer._tokenStartCharIndex
        self.stop: int = lexer.getCharIndex() - 1

    @property
    def text(self) -> str:
        return self._lexer.text

    @text.setter
    def text(self, text: str) -> None:
        self._lexer.text = text

    @property
    def type(self) -> int:
        return self._rule_type if self._lexer.type == Token.INVALID_TYPE else self._lexer.type

    @type.setter
    def type(self, type: int) -> None:
        self._lexer.type = type

    @property
    def channel(self) -> int:
        return self._lexer._channel

    @channel.setter
    def channel(self, channel: int) -> None:
        self._lexer._channel = channel


def current_token(lexer: Lexer, rule_type: int) -> TokenUnderWay:
    return TokenUnderWay(lexer, rule_type)


class Labels:
    """What the labels of one token have matched."""

    def __init__(self, lexer: Lexer) -> None:
        self.place = lexer.inputStream, lexer._tokenStartCharIndex
        self.starts: dict[str, int] = {}
        self.matches: dict[str, list[Token]] = {}


def labels_of(lexer: Lexer) -> Labels:
    labels = getattr(lexer, "_brocket_labels", None)
    if labels is None or labels.place != (lexer.inputStream, lexer._tokenStartCharIndex):
        labels = lexer._brocket_labels = Labels(lexer)
    return labels


def begin_label(lexer: Lexer, label: str) -> None:
    """An action before a labelled element. Actions see the input at their own place in the token."""
    labels_of(lexer).starts[label] = lexer.getCharIndex()


def end_label(lexer: Lexer, label: str, type: int) -> None:
    """An action after a labelled element."""
    labels, input, whole = labels_of(lexer), lexer.inputStream, current_token(lexer, type)
    start, stop = labels.starts[label], whole.stop
    *full_lines, last_line = input.getText(whole.start, start - 1).split("\n")
    line, column = whole.line + len(full_lines), len(last_line) + (0 if full_lines else whole.column)
    text = input.getText(start, stop)
    token = lexer._factory.create((lexer, input), type, text, Token.DEFAULT_CHANNEL, start, stop, line, column)
    labels.matches.setdefault(label, []).append(token)


def labelled_tokens(lexer: Lexer, label: str) -> list[Token]:
    return labels_of(lexer).matches.get(label, [])


def labelled_token(lexer: Lexer, label: str) -> Any:
    """The last token, or None if the label has matched nothing."""
    tokens = labelled_tokens(lexer, label)
    return tokens[-1] if tokens else None


def labelled_character(lexer: Lexer, label: str) -> int:
    """The code point, or 0 if the label has matched nothing."""
    token = labelled_token(lexer, label)
    return ord(token.text[0]) if token is not None and token.text else 0
