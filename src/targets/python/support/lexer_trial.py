"""Tries a lexer rule on the characters ahead, by following all its paths at once."""

from __future__ import annotations

from antlr4 import Lexer
from antlr4.atn.ATNState import ATNState, RuleStopState
from antlr4.atn.Transition import PredicateTransition, RuleTransition
from antlr4.Token import Token


def lexer_rule_matches(lexer: Lexer, rule: int) -> bool:
    input = lexer.inputStream
    # A path is a state and a stack of calls. A stack is an index into `calls`, which has the path to return to.
    paths = [(lexer.atn.ruleToStartState[rule], -1)]
    calls: list[tuple[ATNState, int]] = []
    stacks: dict[tuple[int, int], int] = {}
    while paths:
        symbol = input.LA(1)
        seen = set()
        advanced: list[tuple[ATNState, int]] = []
        while paths:
            state, stack = paths.pop()
            if (state.stateNumber, stack) in seen:
                continue
            seen.add((state.stateNumber, stack))
            if isinstance(state, RuleStopState):
                if stack < 0:
                    return True
                paths.append(calls[stack])
                continue
            for edge in state.transitions:
                if not edge.isEpsilon:
                    if edge.matches(symbol, Lexer.MIN_CHAR_VALUE, Lexer.MAX_CHAR_VALUE):
                        (paths if symbol == Token.EOF else advanced).append((edge.target, stack))
                elif isinstance(edge, RuleTransition):
                    # Equal stacks get one index, so that their paths merge.
                    deeper = stacks.setdefault((edge.followState.stateNumber, stack), len(calls))
                    if deeper == len(calls):
                        calls.append((edge.followState, stack))
                    paths.append((edge.target, deeper))
                elif not isinstance(edge, PredicateTransition) or lexer.sempred(None, edge.ruleIndex, edge.predIndex):
                    paths.append((edge.target, stack))
        if advanced:
            input.consume()
        paths = advanced
    return False
