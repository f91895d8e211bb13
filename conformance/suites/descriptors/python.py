"""Runs cases of ANTLR's runtime test suite, and captures what they print."""

import io
from contextlib import redirect_stderr, redirect_stdout

from antlr4 import CommonTokenStream, DiagnosticErrorListener, InputStream, ParserRuleContext, PredictionMode
from jobs import Job, call_rule, load_class, serve


def capture(job: Job) -> dict[str, str]:
    with redirect_stdout(io.StringIO()) as output, redirect_stderr(io.StringIO()) as errors:
        run(job, output)
    return {"output": output.getvalue(), "errors": errors.getvalue()}


def run(job: Job, output: io.StringIO) -> None:
    flags = job["flags"]
    lexer = load_class(job["lexer"])(InputStream(job["input"]), output)
    tokens = CommonTokenStream(lexer)
    if "parser" not in job:
        tokens.fill()
        for token in tokens.tokens:
            print(token)
        if "showDFA" in flags:
            print(lexer._interp.decisionToDFA[lexer.DEFAULT_MODE].toLexerString(), end="")
        return

    parser = load_class(job["parser"])(tokens, output)
    if "showDiagnosticErrors" in flags:
        parser.addErrorListener(DiagnosticErrorListener())
    parser.buildParseTrees = "notBuildParseTree" not in flags
    parser._interp.predictionMode = PredictionMode[flags.get("predictionMode", "LL")]
    pending = [call_rule(parser, job["start"])]
    for node in pending:
        for child in node.getChildren():
            assert child.parentCtx is node, "a node of the tree has the wrong parent"
            if isinstance(child, ParserRuleContext):
                pending.append(child)


serve(capture)
