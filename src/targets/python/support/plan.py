"""How a parser builds its AST, as data.

`code` holds records, each of which is known by its address. A list is a count and that many numbers. Any other record
is one of the ops below, followed by the operands that its comment names. Strings are indexes into `strings`, and `NONE`
is an absent operand. A slot is one of the running rule's streams of matched things.
"""

from __future__ import annotations

from typing import Sequence

PLAN_VERSION = 2
NONE = -1


class AstPlan:
    def __init__(
        self,
        version: int,
        matches: dict[int, int],
        passes: dict[int, int],
        classes: dict[int, int],
        code: Sequence[int],
        strings: Sequence[str],
    ) -> None:
        if not 1 <= version <= PLAN_VERSION:
            raise ValueError(f"the parser's AST plan has version {version}, not {PLAN_VERSION}: generate it again")
        #: By ATN state: a list of `Step`s, to run on what the state's edge matched.
        self.matches = matches
        #: By ATN state: a list of `Step`s, to run once the parser has left that state.
        self.passes = passes
        #: By token type: the name of the class of its nodes.
        self.classes = classes
        self.code = code
        self.strings = strings

    def list_at(self, address: int) -> Sequence[int]:
        return self.code[address + 1 : address + 1 + self.code[address]]


class Step:
    """Steps work on an item, which begins as the matched token or node, or as the tree of the call."""

    NODE = 0  # class. The item becomes a new node for itself.
    COPY = 1  # The item, a node of an input tree, becomes a copy of its whole subtree.
    KEEP = 2  # The item is what `$x.tree` gives for the matched token.
    CHILD = 3  # The item joins the children of the current root.
    ROOT = 4  # The item becomes the current root, above the old one.
    COLLECT = 5  # slot. The item joins a stream, unless it is None.
    LABEL = 6  # slot. `x=`: the item replaces a stream's contents.
    APPEND = 7  # slot. `x+=`: the item joins a stream, even if it is None.
    IF_TYPE = 8  # token type, list of steps. For one member of a set.
    OPERAND = 9  # Ends the left operand of a left-recursive rule. The item becomes its tree.
    OPEN = 10  # A tree pattern begins, and has a root of its own.
    CLOSE = 11  # It ends, and its tree joins the root around it.
    REWRITE = 12  # `RewriteMode`, slot of `$rule`, list of labels' slots, list of conditions and templates by turns
    EDIT = 13  # As `REWRITE`, and then an `Edit` and the slot of the tree that it changes.


class RewriteMode:
    PLAIN = 0
    ASSIGNMENT = 1  # ANTLR 2's: elements go on adding to the result, and whatever was not matched is left out.
    SHARED_LISTS = 2  # ANTLR 3's: a node whose first children come from a list shares that list.


class Edit:
    ASSIGN = 0
    ADD_CHILD = 1
    SET_TYPE = 2
    SET_TEXT = 3


class Part:
    """A template is a list of these."""

    NODE = 0  # slot, description, class. A new node for the stream's next token or node.
    SUBTREE = 1  # slot, description. The stream's next tree; as a root, only its top node.
    IMAGINARY = 2  # token type, default text, class, list of `Value`s
    CODE = 3  # `Value`
    TREE = 4  # the root's `Part`, list of `Part`s
    OPTIONAL = 5  # list of the slots that control it, list of `Part`s
    STAR = 6  # As `OPTIONAL`.
    PLUS = 7  # As `OPTIONAL`, and a description.


class Value:
    """Where a slot is `NONE`, the value is about the running rule."""

    LITERAL = 0  # string
    MATCHED = 1  # slot. What was last matched for it.
    TEXT = 2  # slot
    START = 3  # slot
    STOP = 4  # slot
    TREE = 5  # slot
    JOIN = 6  # list of `Value`s, whose texts are joined
    IS_NULL = 7  # `Value`, 1 to test that it is None and 0 that it is not
    HOST = 8  # its place among the host code of its state, and its text
    ALL = 9  # list of `Value`s, which are evaluated until one does not hold
    NOT = 10  # `Value`
    HAS_TYPE = 11  # `Value`, token type. Whether it is a token or a node of that type.
    HAS_TEXT = 12  # `Value`, string
