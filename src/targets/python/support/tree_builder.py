"""Builds trees from trees: the AST builders of tree parsers."""

from __future__ import annotations

from typing import Any

from antlr4 import ParserRuleContext
from antlr4.Token import Token

from .builder import AstBuilder, Matched
from .frame import HostCode, frame_of, set_result
from .node_tokens import NodeToken
from .nodes import CommonTree, members_of


class TreeBuilder(AstBuilder):
    """With `output = AST`: each rule copies what it matches, unless it has a rewrite."""

    def match(self, state: int, matched: Matched) -> Matched:
        super().match(state, matched.node if isinstance(matched, NodeToken) else matched)
        return matched

    def treeOf(self, matched: Any) -> CommonTree | None:
        return super().treeOf(matched.node if isinstance(matched, NodeToken) else matched)

    def _set_boundaries(self, tree: CommonTree | None, context: ParserRuleContext) -> None:
        """A copy keeps the token indexes of its original."""


class InPlaceTreeBuilder(TreeBuilder):
    """With `rewrite = true` as well: a rewrite takes the place of what its rule matched, and all else stays."""

    def leave(self, state: int, host: HostCode = ()) -> None:
        if self.parser._may_act():
            super().leave(state, host)

    def finish(self) -> None:
        context, nodes = self.parser._ctx, self.parser.input
        start, source = context.start, nodes.getTreeSource()
        # A rule that matched nothing has no place in the tree.
        has_place = nodes.index != start.tokenIndex
        if frame_of(context).is_rewritten:
            tree = self._close(context)
            if has_place:
                if start.parent is not None:
                    nodes.replaceChildren(start.parent, start.child_index, self._place_after(start) - 1, tree)
                start.current = tree
        elif context.parentCtx is None and source is not None and source.isNil():
            set_result(context, source)
        else:
            set_result(context, start.current if has_place else None)

    def _place_after(self, start: Any) -> int:
        """Inner rewrites may have made the rule's part of the list longer or shorter, so what follows tells its end."""
        tokens, nodes = self.parser.getTokenStream(), self.parser.input
        level, following = nodes._level_at(start.tokenIndex), tokens.LT(1)
        is_only_root = level == 0 and not nodes.getTreeSource().isNil()
        if is_only_root or nodes._level_at(following.tokenIndex) != level or following.type == tokens.down:
            return start.child_index + len(members_of(start.current))
        return start.parent.getChildCount() if following.type in (tokens.up, Token.EOF) else following.node.childIndex
