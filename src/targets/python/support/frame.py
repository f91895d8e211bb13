"""What is known of a rule's tree while the rule runs."""

from __future__ import annotations

from collections import defaultdict
from typing import Any, Callable, Sequence

from antlr4 import ParserRuleContext

from .errors import RewriteCardinalityException, RewriteEmptyStreamException
from .nodes import CommonTree

#: The author's code in the rewrites at one state.
HostCode = Sequence[Callable[[], Any]]


class Stream:
    """The tokens, nodes or trees that one token, rule or label has matched, and how many templates have taken."""

    __slots__ = "items", "last", "is_list", "_cursor", "_is_used"

    def __init__(self) -> None:
        self.items: list[Any] = []
        #: The token, node or call that the last item came from.
        self.last: Any = None
        #: Set for `x+=`.
        self.is_list = False
        self._cursor = 0
        # Set once a loop has been through the stream, whose trees may then be in use.
        self._is_used = False

    def has_next(self) -> bool:
        return self._cursor < len(self.items)

    def needs_copy(self) -> bool:
        """Whether the next item may already be part of a tree."""
        return self._is_used or not self.has_next()

    def set(self, item: Any) -> None:
        self.items = [] if item is None else [item]

    def next(self, description: str) -> Any:
        """A single item is given any number of times, except by a list label, which as in ANTLR 3 then gives None."""
        if self.has_next():
            self._cursor += 1
            return self.items[self._cursor - 1]
        if not self.items:
            raise RewriteEmptyStreamException(description)
        if len(self.items) > 1:
            raise RewriteCardinalityException(description)
        return None if self.is_list else self.items[0]

    def rewind(self, is_used: bool) -> None:
        self._cursor = 0
        self._is_used = is_used


class Frame:
    """Kept on the rule's context, so nothing is left to undo when a rule ends by an exception."""

    __slots__ = "root", "receiver", "linked", "outer_roots", "streams", "nodes", "is_rewritten", "is_closed"

    def __init__(self) -> None:
        #: The tree so far, which is a nil root until something is made its root.
        self.root: CommonTree | None = None
        #: Where elements go instead of `root`: the first member of a list that was assigned, if it has children.
        self.receiver: CommonTree | None = None
        #: ANTLR 2 links the next element to the last that it added, and so loses what an action has added since.
        #: This is that element's parent, and how many children it had.
        self.linked: tuple[CommonTree, int] | None = None
        #: The roots around the tree patterns that are open.
        self.outer_roots: list[CommonTree | None] = []
        #: By slot.
        self.streams: dict[int, Stream] = defaultdict(Stream)
        #: By the `id` of a matched token: the node that was made for it.
        self.nodes: dict[int, CommonTree] = {}
        self.is_rewritten = False
        #: Set once the rule's result is the `tree` of its context.
        self.is_closed = False


def frame_of(context: ParserRuleContext) -> Frame:
    frame = context._frame
    if frame is None:
        frame = context._frame = Frame()
    return frame


def set_result(context: ParserRuleContext, tree: CommonTree | None) -> None:
    frame = frame_of(context)
    frame.streams.clear()
    frame.root, frame.is_closed = None, True
    context.tree = tree
