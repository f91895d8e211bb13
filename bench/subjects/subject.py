"""Measures a generated Python parser as measure.ts measures the others. Standard input has the job, as JSON."""

import importlib
import json
import re
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from time import perf_counter
from typing import Any, Callable


class Checksum:
    """A listener that reads the tree's shape, and each token's type and line, into a signed 32-bit number."""

    value = 0

    def enterEveryRule(self, node: Any) -> None:
        self.add(-2)

    def exitEveryRule(self, node: Any) -> None:
        self.add(-3)

    def visitTerminal(self, node: Any) -> None:
        self.add(node.symbol.type)
        self.add(node.symbol.line)

    def visitErrorNode(self, node: Any) -> None:
        self.add(-4)
        self.visitTerminal(node)

    def add(self, number: int) -> None:
        self.value = (31 * self.value + number + 2**31) % 2**32 - 2**31


def load(job: dict[str, Any], texts: list[str]) -> Callable[[], int]:
    """Imports the runtime and the parser, and returns a function that makes one pass."""
    import antlr4

    sys.path.insert(0, job["folder"])
    Lexer, Parser = (getattr(importlib.import_module(name), name) for name in (job["lexer"], job["parser"]))
    rule = getattr(Parser, job["rule"], None) or getattr(Parser, job["rule"] + "_")

    def one_pass() -> int:
        listener = Checksum()
        for text in texts:
            lexer = Lexer(antlr4.InputStream(text))
            parser = Parser(antlr4.CommonTokenStream(lexer))
            lexer.removeErrorListeners()
            parser.removeErrorListeners()
            antlr4.ParseTreeWalker.DEFAULT.walk(listener, rule(parser))
        return listener.value

    return one_pass


def measure() -> None:
    job = json.load(sys.stdin)
    budget = job["budget"]
    texts = [Path(path).read_bytes().decode() for path in job["inputs"]]

    start = perf_counter()
    one_pass = load(job, texts)
    checksum = one_pass()
    passes = [1000 * (perf_counter() - start)]

    for warm in range(budget["maxPasses"]):
        if sum(passes[1:]) >= 1000 * budget["maxSeconds" if warm < budget["minPasses"] else "seconds"]:
            break
        start = perf_counter()
        if one_pass() != checksum:
            raise RuntimeError(f"pass {warm + 2} gave another checksum than the first")
        passes.append(1000 * (perf_counter() - start))
    print(json.dumps({"passes": passes, "checksum": checksum, "peakBytes": peak_bytes()}))


def peak_bytes() -> "int | None":
    status = Path("/proc/self/status")
    peak = status.exists() and re.search(r"^VmHWM:\s*(\d+)", status.read_text(), re.M)
    return 1024 * int(peak[1]) if peak else None


sys.setrecursionlimit(100_000)
threading.stack_size(64 << 20)
with ThreadPoolExecutor(1) as pool:
    pool.submit(measure).result()
