"""Applies the template of a rewrite to what a rule has matched. It recurses only as deep as the template nests."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from antlr4 import ParserRuleContext
from antlr4.Token import Token

from .errors import RewriteCardinalityException, RewriteEarlyExitException
from .frame import Frame, HostCode, Stream
from .nodes import CommonTree
from .plan import NONE, Part, RewriteMode, Value

if TYPE_CHECKING:
    from .builder import AstBuilder


class Rewriter:
    def __init__(self, builder: AstBuilder, frame: Frame, host: HostCode, mode: int) -> None:
        self._builder = builder
        self._adaptor = builder.adaptor
        self._plan = builder.plan
        self._streams = frame.streams
        self._host = host
        self._mode = mode

    def apply(self, choices: int) -> CommonTree | None:
        """The list of trees from the first template whose condition holds."""
        root = self._adaptor.nil()
        pairs = self._plan.list_at(choices)
        for condition, template in zip(pairs[::2], pairs[1::2]):
            if condition == NONE or self._value(condition):
                self._add_parts(root, template)
                return root
        return None if self._mode == RewriteMode.ASSIGNMENT else root

    def _add_parts(self, root: CommonTree, parts: int) -> None:
        for at in self._plan.list_at(parts):
            if self._plan.code[at] >= Part.OPTIONAL:
                self._repeat(root, at)
            else:
                self._add(root, self._part(at, is_root=False))

    def _add(self, root: CommonTree, child: CommonTree | None) -> None:
        if child is None:
            return
        if self._mode == RewriteMode.SHARED_LISTS and child.isNil() and child.children:
            if root.children is child.children:
                raise RewriteCardinalityException("a list", "a list is added to itself")
            if not root.children:
                root.children = child.children
                root.freshenParentAndChildIndexes()
                return
        self._adaptor.addChild(root, child)

    def _repeat(self, root: CommonTree, at: int) -> None:
        code = self._plan.code
        streams = [self._streams[slot] for slot in self._plan.list_at(code[at + 1])]
        if code[at] == Part.PLUS and not any(map(Stream.has_next, streams)):
            raise RewriteEarlyExitException(self._plan.strings[code[at + 3]])
        rounds = sum(len(stream.items) for stream in streams)
        while any(map(Stream.has_next, streams)):
            # In `(x x*)*` the inner loop rewinds what the outer one reads.
            if rounds == 0:
                raise RewriteCardinalityException("a loop", "a loop of the rewrite never ends")
            rounds -= 1
            self._add_parts(root, code[at + 2])
            if code[at] == Part.OPTIONAL:
                break
        for stream in streams:
            stream.rewind(is_used=True)

    def _part(self, at: int, is_root: bool) -> CommonTree | None:
        code = self._plan.code
        kind = code[at]
        if kind == Part.NODE:
            item = self._next(self._streams[code[at + 1]], code[at + 2])
            return None if item is None else self._builder.node_for(item, code[at + 3])
        if kind == Part.SUBTREE:
            return self._subtree(self._streams[code[at + 1]], code[at + 2], is_root)
        if kind == Part.IMAGINARY:
            return self._imaginary(*code[at + 1 : at + 5])
        if kind == Part.CODE:
            return self._value(code[at + 1])
        top = self._part(code[at + 1], is_root=True)
        is_in_place = self._mode == RewriteMode.ASSIGNMENT
        root = self._adaptor.nil() if top is None or is_in_place else self._adaptor.becomeRoot(top, self._adaptor.nil())
        self._add_parts(root, code[at + 2])
        return self._builder.with_children(top, root) if is_in_place else root

    def _next(self, stream: Stream, description: int) -> Any:
        if self._mode == RewriteMode.ASSIGNMENT and not stream.items:
            return None
        return stream.next(self._plan.strings[description])

    def _subtree(self, stream: Stream, description: int, is_root: bool) -> CommonTree | None:
        needs_copy = stream.needs_copy()
        tree = self._next(stream, description)
        if tree is None:
            return None
        is_assignment = self._mode == RewriteMode.ASSIGNMENT
        if is_root and not is_assignment:
            while not needs_copy and tree.isNil() and len(tree.children) == 1:
                tree = tree.children[0]
            return self._adaptor.dupNode(tree)
        if needs_copy:
            return self._adaptor.dupTree(tree)
        return self._builder.with_later_siblings(tree) if is_assignment and not is_root else tree

    def _imaginary(self, type: int, name: int, class_name: int, arguments: int) -> CommonTree:
        default = self._plan.strings[name]
        values = self._values(arguments)
        node_class = self._builder.class_named(class_name)
        if node_class is not None:
            node = node_class(type, *values)
            if node.token is not None and node.token.text is None:
                node.token.text = default
            return node
        origin, text = (*values, None, None)[:2]
        if isinstance(origin, CommonTree):
            origin = origin.token
        if isinstance(origin, Token):
            return self._adaptor.create(type, origin, None if text is None else str(text))
        return self._adaptor.create(type, str(next(each for each in (origin, text, default) if each is not None)))

    def _values(self, values: int) -> list[Any]:
        return [self._value(at) for at in self._plan.list_at(values)]

    def _value(self, at: int) -> Any:
        code = self._plan.code
        kind, operand = code[at], code[at + 1]
        if kind == Value.LITERAL:
            return self._plan.strings[operand]
        if kind == Value.JOIN:
            return "".join(str(value) for value in self._values(operand) if value is not None)
        if kind == Value.IS_NULL:
            return (self._value(operand) is None) == (code[at + 2] == 1)
        if kind == Value.HOST:
            return self._host[operand]()
        if kind == Value.ALL:
            return all(self._value(part) for part in self._plan.list_at(operand))
        if kind == Value.NOT:
            return not self._value(operand)
        if kind == Value.HAS_TYPE:
            item = self._value(operand)
            return item is not None and item.type == code[at + 2]
        if kind == Value.HAS_TEXT:
            return self._value(operand) == self._plan.strings[code[at + 2]]

        matched = self._builder.parser._ctx if operand == NONE else self._streams[operand].last
        if kind == Value.MATCHED or matched is None:
            return matched
        if kind == Value.TREE:
            return self._builder.treeOf(matched)
        if not isinstance(matched, ParserRuleContext):
            return matched.text if kind == Value.TEXT else None
        if kind == Value.TEXT:
            input = self._builder.parser.getTokenStream()
            stop = input.LT(-1) if operand == NONE else matched.stop
            return "" if stop is None else input.getText(matched.start, stop)
        return matched.start if kind == Value.START else matched.stop
