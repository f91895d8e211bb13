"""Runs an `AstPlan` beside a parser, which tells it what has been matched."""

from __future__ import annotations

from typing import Any, Mapping, TypeVar

from antlr4 import Parser, ParserRuleContext
from antlr4.Token import Token

from .adaptor import CommonTreeAdaptor, NodeClass
from .frame import Frame, HostCode, frame_of, set_result
from .nodes import CommonTree, imaginary_token, members_of
from .plan import NONE, AstPlan, Edit, RewriteMode, Step
from .template import Rewriter

#: A token, a node of an input tree, or a call.
Matched = TypeVar("Matched")


class AstBuilder:
    """A parser calls `match` and `leave` at the states that the plan lists, and ends a rule with `finish` or `fail`."""

    def __init__(self, parser: Parser, plan: AstPlan, classes: Mapping[str, NodeClass] | None = None) -> None:
        self.parser = parser
        self.plan = plan
        self._classes = classes or {}
        self._matched_eof: Token | None = None
        self.adaptor = CommonTreeAdaptor()

    @property
    def adaptor(self) -> CommonTreeAdaptor:
        return self._adaptor

    @adaptor.setter
    def adaptor(self, adaptor: CommonTreeAdaptor) -> None:
        """The adaptor is given the grammar's class for each token type for which it has none."""
        self._adaptor = adaptor
        for type, name in self.plan.classes.items():
            adaptor.nodeClasses.setdefault(type, self._classes[self.plan.strings[name]])

    @property
    def tree(self) -> CommonTree | None:
        """The running rule's tree so far or, in `@after`, its result."""
        return self.treeOf(self.parser._ctx)

    @tree.setter
    def tree(self, tree: CommonTree | None) -> None:
        frame = frame_of(self.parser._ctx)
        if frame.is_closed:
            self.parser._ctx.tree = tree
        else:
            self._assign(frame, tree)

    def treeOf(self, matched: Any) -> CommonTree | None:
        """The tree of a call, or the node that was made for a token of the running rule."""
        if not isinstance(matched, ParserRuleContext):
            return frame_of(self.parser._ctx).nodes.get(id(matched))
        frame = frame_of(matched)
        root = matched.tree if frame.is_closed else frame.root
        return root.getChild(0) if root is not None and root.isNil() and len(root.children) < 2 else root

    def makeNode(self, type: int, text: str = "", _class: str = "") -> CommonTree:
        """ANTLR 2's `#[type, text]`."""
        return self._adaptor.create(type, text)

    def makeTree(self, root: CommonTree | None, *children: CommonTree | None) -> CommonTree | None:
        """ANTLR 2's `#(root, child, ...)`. Without a root, the children are a list."""
        trees = self._adaptor.nil()
        for child in children:
            if child is not None:
                self._adaptor.addChild(trees, self.with_later_siblings(child))
        return self._adaptor.rulePostProcessing(self.with_children(root, trees))

    # For generated rules

    def match(self, state: int, matched: Matched) -> Matched:
        """The edge of `state` has matched this. For an operator of a left-recursive rule, it is the left operand."""
        if isinstance(matched, Token) and matched.type == Token.EOF:
            self._matched_eof = matched
        item = matched.tree if isinstance(matched, ParserRuleContext) else matched
        self._run(self.plan.matches[state], matched, item, ())
        return matched

    def leave(self, state: int, host: HostCode = ()) -> None:
        """The parser has left `state`."""
        self._run(self.plan.passes[state], None, None, host)

    def finish(self) -> None:
        """The running rule has matched all its elements."""
        self._close(self.parser._ctx)

    def fail(self) -> None:
        """The running rule has failed, and the parser has recovered."""
        context, input = self.parser._ctx, self.parser.getTokenStream()
        set_result(context, self._adaptor.errorNode(input, context.start, self._last_token(), context.exception))

    # For templates

    def node_for(self, item: Token | CommonTree, class_name: int) -> CommonTree:
        """A new node for a token, or a childless copy of a node."""
        node_class = self.class_named(class_name)
        if node_class is not None:
            return node_class(item)
        return self._adaptor.dupNode(item) if isinstance(item, CommonTree) else self._adaptor.create(item)

    def with_later_siblings(self, tree: CommonTree) -> CommonTree:
        """ANTLR 2's trees are linked by siblings, so a tree brings along those that it has come to have after it."""
        first = tree.getChild(0) if tree.isNil() else tree
        parent = None if first is None else first.parent
        if first is None or parent is None or parent is tree or parent.getChild(first.childIndex) is not first:
            return tree
        siblings = self._adaptor.nil()
        siblings.addChildren(parent.children[first.childIndex :])
        return siblings

    def with_children(self, root: CommonTree | None, children: CommonTree) -> CommonTree:
        """The first node of `root` gets these children in place of its own, and keeps its siblings."""
        first = root.getChild(0) if root is not None and root.isNil() else root
        if root is None or first is None:
            return children
        is_cycle = self._is_below(first, children)
        node = self._adaptor.dupNode(first) if is_cycle else first
        node.replaceChildren(0, len(node.children) - 1, None)
        self._adaptor.addChild(node, children)
        return node if is_cycle else self.with_later_siblings(root)

    @staticmethod
    def _is_below(node: CommonTree, trees: CommonTree) -> bool:
        """A node that is among its own new descendants would make a cycle, so one of the two is copied."""
        above = node.parent
        while above is not None and above is not trees:
            above = above.parent
        return above is not None

    def class_named(self, name: int) -> NodeClass | None:
        return None if name == NONE else self._classes[self.plan.strings[name]]

    def _run(self, steps: int, matched: Any, item: Any, host: HostCode) -> Any:
        """See `Step` for the operands. Returns what the item has become."""
        code, adaptor, frame = self.plan.code, self._adaptor, frame_of(self.parser._ctx)
        for at in self.plan.list_at(steps):
            step = code[at]
            if step == Step.NODE:
                item = self.node_for(item, code[at + 1])
            elif step == Step.CHILD:
                self._append(frame, item)
            elif step == Step.ROOT:
                if item is not None:
                    frame.root = adaptor.becomeRoot(item, self._root_of(frame))
                frame.receiver = None
            elif step in (Step.COLLECT, Step.LABEL, Step.APPEND):
                stream = frame.streams[code[at + 1]]
                stream.last, stream.is_list = matched, step == Step.APPEND
                if step == Step.LABEL:
                    stream.set(item)
                elif item is not None or stream.is_list:
                    stream.items.append(item)
            elif step in (Step.REWRITE, Step.EDIT):
                self._rewrite(at, frame, host)
            elif step == Step.COPY:
                item = adaptor.dupTree(item)
            elif step == Step.KEEP:
                frame.nodes[id(matched)] = item
            elif step == Step.IF_TYPE:
                if matched.type == code[at + 1]:
                    item = self._run(code[at + 2], matched, item, host)
            elif step == Step.OPERAND:
                item = self._close(matched)
            elif step == Step.OPEN:
                frame.outer_roots.append(frame.root)
                frame.root = None
            elif step == Step.CLOSE:
                inner, frame.root = frame.root, frame.outer_roots.pop()
                self._append(frame, inner)
        return item

    def _root_of(self, frame: Frame) -> CommonTree:
        if frame.root is None:
            frame.root = self._adaptor.nil()
        return frame.root

    def _append(self, frame: Frame, child: CommonTree | None) -> None:
        parent = self._root_of(frame) if frame.receiver is None else frame.receiver
        if frame.linked is not None and frame.linked[0] is parent and child is not None:
            if frame.linked[1] < len(parent.children):
                parent.replaceChildren(frame.linked[1], len(parent.children) - 1, None)
            frame.linked = None
        self._adaptor.addChild(parent, child)

    def _rewrite(self, at: int, frame: Frame, host: HostCode) -> None:
        code = self.plan.code
        step, mode, own_slot, labels, choices = code[at : at + 5]
        if own_slot != NONE:
            frame.streams[own_slot].set(frame.root)
        for slot in self.plan.list_at(labels):
            frame.streams[slot].rewind(is_used=False)
        trees = Rewriter(self, frame, host, mode).apply(choices)
        if trees is None:
            return
        frame.is_rewritten = True
        if step == Step.EDIT:
            parent = frame.root if frame.receiver is None else frame.receiver
            if parent is not None and (frame.linked is None or frame.linked[0] is not parent):
                frame.linked = parent, len(parent.children)
            self._edit(code[at + 5], frame, code[at + 6], trees)
            if parent is not None:
                # The template may have taken nodes that stay in the rule's tree, and that will get more siblings there.
                parent.freshenParentAndChildIndexes()
        elif mode == RewriteMode.ASSIGNMENT:
            self._assign(frame, self._adaptor.rulePostProcessing(trees))
        else:
            frame.root = trees

    def _edit(self, edit: int, frame: Frame, slot: int, trees: CommonTree) -> None:
        """Changes the first node in a slot. For a type or a text, `trees` is a list of one node that has it."""
        target = frame.streams[slot]
        if edit == Edit.ASSIGN:
            target.set(self._adaptor.rulePostProcessing(trees))
            return
        for node in members_of(target.items[0] if target.items else None)[:1]:
            if edit == Edit.ADD_CHILD:
                node.addChild(self._adaptor.dupTree(trees) if self._is_below(node, trees) else trees)
            elif edit == Edit.SET_TYPE:
                node.token = imaginary_token(trees.children[0].type, node.token)
            else:
                node.token = imaginary_token(node.type, node.token, trees.children[0].text)

    def _assign(self, frame: Frame, tree: CommonTree | None) -> None:
        """As in ANTLR 2, later elements join the children of an assigned tree, or follow it if it has none."""
        if tree is None or tree.children:
            frame.root = tree
        else:
            frame.root = self._adaptor.nil()
            self._adaptor.addChild(frame.root, tree)
        first = tree.getChild(0) if tree is not None and tree.isNil() else None
        frame.receiver = first if first is not None and first.children else None
        frame.linked = None

    def _close(self, context: ParserRuleContext) -> CommonTree | None:
        tree = self._adaptor.rulePostProcessing(frame_of(context).root)
        set_result(context, tree)
        self._set_boundaries(tree, context)
        return tree

    def _set_boundaries(self, tree: CommonTree | None, context: ParserRuleContext) -> None:
        self._adaptor.setTokenBoundaries(tree, context.start, self._last_token())

    def _last_token(self) -> Token | None:
        """The last token that was matched, which unlike the stream's own can be EOF."""
        input = self.parser.getTokenStream()
        return self._matched_eof if input.LT(1) is self._matched_eof else input.LT(-1)
