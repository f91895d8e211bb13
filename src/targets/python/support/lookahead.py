"""Syntactic predicates, and ANTLR 2's tests of the characters ahead. None of them uses up any input."""

from __future__ import annotations

from typing import Any, Sequence

from antlr4 import Lexer, Parser

from .lexer_trial import lexer_rule_matches
from .parser_trial import parser_rule_matches


def lookahead(recognizer: Lexer | Parser, rule: int, expected: bool) -> bool:
    """Whether it is as `expected` that `rule` matches the input ahead."""
    return rule_matches(recognizer, rule) == expected


def lookahead_from_last(lexer: Lexer, rule: int, expected: bool) -> bool:
    """The same in a lexer, from the character that has just been matched."""
    input = lexer.inputStream
    index = input.index
    input.seek(index - 1)
    try:
        return rule_matches(lexer, rule) == expected
    finally:
        input.seek(index)


def peek(lexer: Lexer, test: Sequence[Any]) -> bool:
    """`test` is `("at", distance, *pairs of bounds)`, `("ahead", rule)`, or "not", "all" or "any" and other tests."""
    kind, *operands = test
    if kind == "at":
        character = lexer.inputStream.LA(operands[0])
        return any(low <= character <= high for low, high in zip(operands[1::2], operands[2::2]))
    if kind == "ahead":
        return rule_matches(lexer, operands[0])
    results = (peek(lexer, operand) for operand in operands)
    return not next(results) if kind == "not" else all(results) if kind == "all" else any(results)


def rule_matches(recognizer: Lexer | Parser, rule: int) -> bool:
    """Whether `rule` matches something that starts at the input's cursor. The cursor ends where it was.

    Results last until the outermost trial ends, which keeps nested predicates polynomial. After that actions may run,
    and change what the grammar's predicates say.
    """
    input = recognizer._input
    start = input.index
    outer = getattr(recognizer, "_brocket_trials", None)
    known = recognizer._brocket_trials = {} if outer is None else outer
    marker = input.mark()
    try:
        if (start, rule) not in known:
            # A predicate that comes back to itself without reading anything fails.
            known[start, rule] = False
            run = lexer_rule_matches if isinstance(recognizer, Lexer) else parser_rule_matches
            known[start, rule] = run(recognizer, rule)
        return known[start, rule]
    finally:
        recognizer._brocket_trials = outer
        input.seek(start)
        input.release(marker)
