"""Lists the public API of generated modules by reflection, one fact a line."""

import importlib
import inspect
from pathlib import Path
from typing import Any, Iterator

from antlr4 import ParserRuleContext
from jobs import Job, serve


def modules(job: Job) -> list[str]:
    facts = []
    for name in (Path(file["name"]).stem for file in job["files"] if file["name"].endswith(".py")):
        for member_name, member in vars(importlib.import_module(name)).items():
            if is_public(member_name) and getattr(member, "__module__", None) == name:
                facts += describe(f"{name}.{member_name}", member)
    return facts


def describe(path: str, member: Any) -> Iterator[str]:
    if inspect.isclass(member):
        yield f"class {path}({', '.join(base.__name__ for base in member.__bases__)})"
        for name, inner in vars(member).items():
            if is_public(name):
                yield from describe(f"{path}.{name}", inner)
        if issubclass(member, ParserRuleContext):
            node = member(None, member.__base__(None)) if is_labelled(member) else member(None)
            for name, value in vars(node).items():
                if is_public(name):
                    yield f"field {path}.{name} = {value!r}"
    elif inspect.isfunction(member):
        parameters = inspect.signature(member).parameters.values()
        yield f"def {path}({', '.join(p.name + ('' if p.default is p.empty else '=') for p in parameters)})"
    elif isinstance(member, (int, str)) or path.endswith("Names"):
        yield f"{path} = {member!r}"
    else:
        yield f"{path}: {type(member).__name__}"


def is_public(name: str) -> bool:
    return name == "__init__" or not name.startswith("_")


def is_labelled(context: type) -> bool:
    return "." in context.__base__.__qualname__


serve(modules)
