"""Filter mode: tries rules at every node of a tree, and passes over the nodes where they don't match."""

from __future__ import annotations

from typing import Any, Callable, NamedTuple, NoReturn

from antlr4 import ParserATNSimulator, ParserRuleContext, TokenStream
from antlr4.atn.ATNState import ATNState, PlusLoopbackState, RuleStopState, StarLoopEntryState
from antlr4.error.Errors import FailedPredicateException, RecognitionException
from antlr4.error.ErrorStrategy import DefaultErrorStrategy
from antlr4.Token import Token

from .nodes import CommonTree, members_of
from .tree_parser import TreeParser

Rule = Callable[[], Any]


class Choice(NamedTuple):
    """A prediction that a trial has made."""

    decision: int
    alt: int
    context: ParserRuleContext


class NoMatch(BaseException):
    """Ends an attempt. It is no `Exception`, so that no rule's handler catches it."""

    def __init__(self, is_refusal: bool, retry: list[Choice] | None) -> None:
        #: Whether the nodes fitted, as far as a predicate that was false.
        self.is_refusal = is_refusal
        #: The choices to try next, if any are left.
        self.retry = retry


class ReplayingSimulator(ParserATNSimulator):
    """The predictor of a filter that has predicates. It follows a trail of choices, and in a trial extends it."""

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.is_trying = False
        self.follow([])

    def follow(self, trail: list[Choice]) -> None:
        self.trail = trail
        self._position = 0

    def adaptivePredict(self, input: TokenStream, decision: int, outerContext: ParserRuleContext) -> int:
        trail, position = self.trail, self._position
        if position < len(trail) and trail[position].decision == decision:
            trail[position] = trail[position]._replace(context=outerContext)
            self._position += 1
            return trail[position].alt
        # If any of the trail is left, an action has changed what a predicate says, and the rest is of no use.
        del trail[position:]
        alt = super().adaptivePredict(input, decision, outerContext)
        if self.is_trying:
            trail.append(Choice(decision, alt, outerContext))
            self._position += 1
        return alt

    def next_trail(self) -> list[Choice] | None:
        """The trail up to its last choice that has another alternative. Loops, and rules that have ended, are final."""
        for i, (decision, alt, context) in reversed(list(enumerate(self.trail))):
            state = self.atn.decisionToState[decision]
            is_loop = isinstance(state, (StarLoopEntryState, PlusLoopbackState))
            if not is_loop and context.stop is None and alt < len(state.transitions):
                return [*self.trail[:i], Choice(decision, alt + 1, context)]
        return None


class FilterErrorStrategy(DefaultErrorStrategy):
    def sync(self, recognizer: TreeParser) -> None:
        pass

    def reportError(self, recognizer: TreeParser, e: RecognitionException) -> None:
        pass

    def recoverInline(self, recognizer: TreeParser) -> NoReturn:
        self.recover(recognizer, None)

    def recover(self, recognizer: TreeParser, e: RecognitionException | None) -> NoReturn:
        # Which choices are still open must be asked now, before the rules under way end.
        predictor = recognizer._interp
        retry = predictor.next_trail() if isinstance(predictor, ReplayingSimulator) else None
        raise NoMatch(isinstance(e, FailedPredicateException), retry)


class TreeFilterParser(TreeParser):
    """A tree parser with `filter = true`.

    Prediction cannot see a predicate that comes after a node, as in `^('*' a=INT .) {$a.int == 0}?`. So where a grammar
    has predicates, a rule is first run on trial, with no actions or rewrites. If a predicate refuses, it is run again
    with the next alternative of the latest choice that is still open. The last run is then replayed in earnest.
    """

    # Whether any trial at this node has left out an action or a rewrite. If none has, there is nothing to replay.
    _has_held_back = False

    def downup(self, tree: CommonTree | None = None) -> CommonTree | None:
        """Tries `topdown` at each node on the way down, and `bottomup` on the way up. Returns the tree as it then is.

        By default the tree is that of the node stream.
        """
        tree = self.input.getTreeSource() if tree is None else tree
        down, up = self._step("topdown", self.applyOnce), self._step("bottomup", self.applyRepeatedly)
        # Each node is visited three times: to try `topdown`, to schedule its children, and to try `bottomup`.
        pending: list[tuple[CommonTree, Any]] = [(node, down) for node in reversed(members_of(tree))]
        while pending:
            node, step = pending.pop()
            if step is None:
                pending.append((node, up))
                pending.extend((child, down) for child in reversed(node.children))
                continue
            result = step(node)
            if node is tree:
                tree = result
            if step is down:
                pending.extend((member, None) for member in reversed(members_of(result)))
        self._input.open(tree)
        return tree

    def applyOnce(self, tree: CommonTree | None, rule: Rule) -> CommonTree | None:
        """Tries a rule, such as `walker.sum`, at one node, and reports no errors. Returns what is then in its place."""
        if tree is None:
            return None
        self._input.open(tree)
        root = self._input.get(0)
        strategy, self._errHandler = self._errHandler, FilterErrorStrategy()
        try:
            if isinstance(self._interp, ReplayingSimulator):
                self._try_and_replay(rule)
            else:
                self._attempt(rule)
        finally:
            self._errHandler = strategy
        return tree if tree.isNil() else root.current

    def applyRepeatedly(self, tree: CommonTree | None, rule: Rule) -> CommonTree | None:
        """Tries a rule on its own result, until that no longer changes or is not one tree."""
        while True:
            result = self.applyOnce(tree, rule)
            if result is tree or result is None or result.isNil():
                return result
            tree = result

    def _may_act(self) -> bool:
        is_trying = isinstance(self._interp, ReplayingSimulator) and self._interp.is_trying
        self._has_held_back |= is_trying
        return not is_trying

    def _step(self, name: str, apply: Callable[[CommonTree, Rule], Any]) -> Callable[[CommonTree], Any]:
        """Most nodes cannot start the rule, which one lookup tells."""
        if name not in self.ruleNames:
            return lambda node: node
        rule, types = getattr(self, name), self._first_types(self.atn.ruleToStartState[self.ruleNames.index(name)])
        return lambda node: apply(node, rule) if self._input.type_of(node) in types else node

    def _first_types(self, start: ATNState) -> set[int]:
        """At least the types that can come first. The runtime's own `nextTokens` loses some of a negated set's."""
        last = self.atn.maxTokenType
        types = range(Token.MIN_USER_TOKEN_TYPE, last + 1)
        first: set[int] = set()
        states, seen = [start], {start.stateNumber}
        for state in states:
            if isinstance(state, RuleStopState):
                return set(types)
            for edge in state.transitions:
                if not edge.isEpsilon:
                    first.update(type for type in types if edge.matches(type, types.start, last))
                elif edge.target.stateNumber not in seen:
                    seen.add(edge.target.stateNumber)
                    states.append(edge.target)
        return first

    def _try_and_replay(self, rule: Rule) -> None:
        predictor = self._interp
        try:
            predictor.is_trying = True
            trail = self._find_trail(rule)
            predictor.is_trying = False
            if self._has_held_back:
                predictor.follow(trail)
                self._attempt(rule)
        finally:
            predictor.is_trying = self._has_held_back = False
            predictor.follow([])

    def _find_trail(self, rule: Rule) -> list[Choice]:
        """The trail of the first run that matches or, failing that, of the last that a predicate refused."""
        trail: list[Choice] = []
        refused = None
        while True:
            self._interp.follow(trail)
            failure = self._attempt(rule)
            if failure is None:
                return trail
            if failure.is_refusal:
                refused = trail
            if refused is None or failure.retry is None:
                return refused or []
            trail = failure.retry

    def _attempt(self, rule: Rule) -> NoMatch | None:
        self._input.seek(0)
        try:
            rule()
        except NoMatch as failure:
            return failure
        return None
