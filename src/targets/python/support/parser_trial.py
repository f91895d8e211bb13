"""Tries a parser rule on the tokens ahead: it predicts and matches as a parse would, but builds and reports nothing."""

from __future__ import annotations

from typing import Any

from antlr4 import Parser, ParserATNSimulator, ParserRuleContext
from antlr4.atn.ATNState import DecisionState, LoopEndState, RuleStopState
from antlr4.atn.Transition import PredicateTransition, RuleTransition
from antlr4.error.Errors import NoViableAltException
from antlr4.Token import Token


class TrialContext(ParserRuleContext):
    """A rule that is being tried. No action has run in it, so the attributes of any scope that it opens are None."""

    def __init__(self, caller: ParserRuleContext, invoking_state: int, rule: int, precedence: int) -> None:
        # Anything may follow the rule on trial, so the predictor must not see the callers of that one. Scopes do.
        super().__init__(caller if invoking_state >= 0 else None, invoking_state)
        self._caller, self._rule, self._precedence = caller, rule, precedence

    def getRuleIndex(self) -> int:
        return self._rule

    def __getattr__(self, name: str) -> None:
        return None


class Trial(Parser):
    """Stands in for the parser before a predictor of its own, since the parser's is in the middle of a prediction."""

    _ctx: Any

    def __init__(self, host: Parser) -> None:
        super().__init__(host.getTokenStream())
        self.removeErrorListeners()
        self._host = host
        predictor = host._interp
        self._interp = ParserATNSimulator(self, predictor.atn, predictor.decisionToDFA, predictor.sharedContextCache)
        self._interp.predictionMode = predictor.predictionMode

    def sempred(self, localctx: ParserRuleContext | None, ruleIndex: int, predIndex: int) -> bool:
        """A predicate that is given a context reads parameters or labels, which a trial lacks, and counts as true."""
        if localctx is not None:
            return True
        host = self._host
        running, host._ctx = host._ctx, self._ctx
        try:
            return host.sempred(None, ruleIndex, predIndex)
        finally:
            host._ctx = running

    def getPrecedence(self) -> int:
        return self._ctx._precedence

    def precpred(self, localctx: ParserRuleContext | None, precedence: int) -> bool:
        return precedence >= self._ctx._precedence

    def run(self, rule: int) -> bool:
        atn, input = self._interp.atn, self._input
        self._ctx = TrialContext(self._host._ctx, -1, rule, 0)
        state = atn.ruleToStartState[rule]
        while True:
            if isinstance(state, RuleStopState):
                if self._ctx.parentCtx is None:
                    return True
                state = atn.states[self._ctx.invokingState].transitions[0].followState
                self._ctx = self._ctx.parentCtx
                continue
            edge = state.transitions[0] if len(state.transitions) == 1 else self._decide(state)
            if edge is None:
                return False
            if not edge.isEpsilon:
                type = input.LA(1)
                if not edge.matches(type, Token.MIN_USER_TOKEN_TYPE, max(type, atn.maxTokenType)):
                    return False
                if type != Token.EOF:
                    input.consume()
            elif isinstance(edge, RuleTransition):
                self._ctx = TrialContext(self._ctx, state.stateNumber, edge.ruleIndex, edge.precedence)
            elif isinstance(edge, PredicateTransition):
                if not (edge.isCtxDependent or self.sempred(None, edge.ruleIndex, edge.predIndex)):
                    return False
            state = edge.target

    def _decide(self, state: DecisionState) -> Any:
        """The edge to take, or None. Anything may follow the trial, so what can be left out is, if nothing fits."""
        try:
            return state.transitions[self._interp.adaptivePredict(self._input, state.decision, self._ctx) - 1]
        except NoViableAltException:
            end = getattr(state, "endState", None)
            ways_out = (
                edge for edge in state.transitions if edge.target is end or isinstance(edge.target, LoopEndState)
            )
            return next(ways_out, None)


def parser_rule_matches(parser: Parser, rule: int) -> bool:
    return Trial(parser).run(rule)
