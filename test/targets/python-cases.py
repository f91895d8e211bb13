"""Lexes, parses and walks the inputs of the cases in `python-cases.test.ts`."""

import builtins

from antlr4 import CommonTokenStream
from antlr4.error.ErrorListener import ErrorListener
from jobs import Job, load_class, serve


class Collector(ErrorListener):
    def __init__(self) -> None:
        self.errors: list[str] = []

    def syntaxError(self, recognizer, symbol, line, column, message, exception) -> None:
        self.errors.append(f"{line}:{column} {message}")


def data_of(node) -> dict[str, object] | None:
    return node and {
        "type": node.type,
        "text": node.text,
        "isNil": node.isNil(),
        "printed": node.toStringTree(),
        "tokens": [node.getTokenStartIndex(), node.getTokenStopIndex()],
        "span": node.span._asdict(),
        "children": [data_of(child) for child in node.children],
    }


def run(job: Job, text: str) -> dict[str, object]:
    """Lexing stops at its first error, and a stage with errors is the last."""
    collector = Collector()
    result = {"tokens": [], "trees": [], "log": [], "errors": collector.errors}
    builtins.log = lambda *values: result["log"].append("".join(map(str, values)))

    def make(name: str, input):
        recognizer = load_class(name)(input)
        recognizer.removeErrorListeners()
        recognizer.addErrorListener(collector)
        return recognizer

    tokens = CommonTokenStream(make(job["lexer"], text))
    while tokens.fetch(1) and not collector.errors and tokens.tokens[-1].type != -1:
        token = tokens.tokens[-1]
        result["tokens"].append({"type": token.type, "text": token.text, "channel": token.channel})
    if collector.errors or "parser" not in job:
        return result
    try:
        tree = make(job["parser"], tokens).s().tree
        result["trees"].append(data_of(tree))
        if collector.errors or "walker" not in job:
            return result
        from brocket_trees import CommonTreeNodeStream

        nodes = CommonTreeNodeStream(tree)
        nodes.setTokenStream(tokens)
        walker = make(job["walker"], nodes)
        result["trees"].append(data_of(walker.downup() if job.get("isFilter") else getattr(walker.s(), "tree", None)))
    except Exception as error:
        if not type(error).__name__.startswith("Rewrite"):
            raise
        result["thrown"] = type(error).__name__
    return result


serve(lambda job: [run(job, text) for text in job["inputs"]])
