"""The text of an ANTLR 2 token: what its rule matched, less what `!` dropped and with what `$setText` put in.

Each action runs with the input at its own place in the token, and the last is always `finish_text`.
"""

from __future__ import annotations

from functools import lru_cache

from antlr4 import Lexer


class Draft:
    def __init__(self, start: int) -> None:
        self.text = ""
        #: Lengths of `text`, by slot. Slot 0 is the token's start.
        self.marks = {0: 0}
        #: The index of the first character that is not yet accounted for.
        self.read = start


def draft_of(lexer: Lexer, before: int = 0) -> Draft:
    """The current token's draft, with the characters up to `before` the cursor added."""
    draft = getattr(lexer, "_brocket_draft", None)
    if draft is None:
        draft = lexer._brocket_draft = Draft(lexer._tokenStartCharIndex)
    input = lexer.inputStream
    if draft.read < input.index - before:
        draft.text += input.getText(draft.read, input.index - before - 1)
    draft.read = input.index
    return draft


def drop_text(lexer: Lexer, count: int) -> None:
    """Leaves out the last `count` characters."""
    draft_of(lexer, count)


def mark_text(lexer: Lexer, slot: int) -> None:
    draft = draft_of(lexer)
    draft.marks[slot] = len(draft.text)


def replace_text(lexer: Lexer, slot: int, text: str) -> None:
    """Puts `text` in the place of all that came since the mark."""
    draft = draft_of(lexer)
    draft.text = draft.text[: draft.marks.get(slot)] + text


def finish_text(lexer: Lexer) -> None:
    lexer.text = draft_of(lexer).text
    lexer._brocket_draft = None


def test_literals(lexer: Lexer, table: str, ignores_case: bool) -> None:
    """Gives the token the type of the literal that its text is, if it is one."""
    if lexer.type != Lexer.SKIP:
        text = lexer.text.lower() if ignores_case else lexer.text
        lexer.type = literal_types(table, ignores_case).get(text, lexer.type)


@lru_cache(maxsize=None)
def literal_types(table: str, ignores_case: bool) -> dict[str, int]:
    """`table` has texts and types by turns, joined by U+FFFF."""
    fields = (table.lower() if ignores_case else table).split("\uffff")
    return dict(zip(fields[::2], map(int, fields[1::2])))
