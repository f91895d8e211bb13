"""ANTLR 3's dynamic scopes. An entry of a scope is the context of a running call of one of the rules that open it."""

from __future__ import annotations

from itertools import islice
from typing import Any, Iterator, Sequence

from antlr4 import Parser, ParserRuleContext

from .parser_trial import TrialContext


def scope_stack(parser: Parser, rules: Sequence[int]) -> list[Any]:
    """All entries, outermost first."""
    return list(scope_entries(parser, rules))[::-1]


def scope(parser: Parser, rules: Sequence[int], depth: int) -> Any:
    """The entry that is `depth` below the innermost, or None."""
    return next(islice(scope_entries(parser, rules), max(depth, 0), None), None)


def scope_entries(parser: Parser, rules: Sequence[int]) -> Iterator[ParserRuleContext]:
    context = parser._ctx
    while context is not None:
        if context.getRuleIndex() in rules:
            yield context
        context = context._caller if isinstance(context, TrialContext) else context.parentCtx
