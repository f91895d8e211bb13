"""Serves the jobs of `jobs.ts`: one JSON object a line comes in, and one goes out."""

import importlib
import json
import sys
import tempfile
import threading
import traceback
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Callable, Iterator

Job = dict[str, Any]


def serve(run: Callable[[Job], Any]) -> None:
    """Calls `run` for each job, while the job's files can be imported, on a stack that is deep enough for any tree."""

    def answer_all() -> None:
        for line in sys.stdin:
            job = json.loads(line)
            try:
                with importable(job["files"]):
                    answer = {"value": run(job), "faults": []}
            except Exception:
                answer = {"faults": [traceback.format_exc(limit=-2).strip()]}
            print(json.dumps(answer), flush=True)

    # CPython maps and unmaps a small chunk for frames whenever recursion crosses the end of one, which the runtime's
    # closure does all the time. One huge frame makes it take a chunk that has room for all the others.
    answer_all.__code__ = answer_all.__code__.replace(co_stacksize=1 << 20)
    sys.setrecursionlimit(100_000)
    threading.stack_size(255 << 20)
    with ThreadPoolExecutor(1) as pool:
        pool.submit(answer_all).result()


@contextmanager
def importable(files: list[dict[str, str]]) -> Iterator[None]:
    with tempfile.TemporaryDirectory() as folder:
        for file in files:
            Path(folder, file["name"]).write_bytes(file["text"].encode())
        sys.path.insert(0, folder)
        try:
            yield
        finally:
            sys.path.remove(folder)
            for file in files:
                sys.modules.pop(Path(file["name"]).stem, None)


def load_class(name: str) -> Any:
    return getattr(importlib.import_module(name), name)


def call_rule(parser: Any, rule: str) -> Any:
    """A rule whose name is taken has underscores after it."""
    while not is_rule(vars(type(parser)).get(rule)):
        if rule.endswith("___"):
            raise LookupError(f"the parser has no rule {rule.rstrip('_')}")
        rule += "_"
    return getattr(parser, rule)()


def is_rule(member: Any) -> bool:
    return "localctx" in getattr(getattr(member, "__code__", None), "co_varnames", ())
