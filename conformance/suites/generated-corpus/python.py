"""Parses the inputs of corpus grammars."""

from antlr4 import CommonTokenStream, InputStream
from antlr4.error.ErrorListener import ErrorListener
from jobs import Job, call_rule, load_class, serve


class Collector(ErrorListener):
    def __init__(self) -> None:
        self.errors: list[str] = []

    def syntaxError(self, recognizer, symbol, line, column, message, exception) -> None:
        self.errors.append(f"line {line}:{column} {message}")


def parse(job: Job, text: str) -> dict[str, object]:
    collector = Collector()
    lexer = load_class(job["lexer"])(InputStream(text))
    stream = CommonTokenStream(lexer)
    parser = load_class(job["parser"])(stream)
    for recognizer in lexer, parser:
        recognizer.removeErrorListeners()
        recognizer.addErrorListener(collector)
    stream.fill()
    tokens = "".join(f"{lexer._describe(token)}\n" for token in stream.tokens)
    tree = call_rule(parser, job["rule"]).toStringTree(recog=parser)
    return {"tokens": tokens, "tree": tree, "errors": collector.errors}


serve(lambda job: [parse(job, text) for text in job["texts"]])
