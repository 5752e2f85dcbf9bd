#!/usr/bin/env python3
"""Checks that every call which the last release's Python package accepted is still accepted.

usage: python_api.py           compares the installed package with the stored API
       python_api.py --store   replaces the stored one, at a release

Each line of the stored API is one promise, so a new name or a new optional parameter loses no line.
"""

import ast
import importlib
import inspect
import sys
from collections.abc import Callable, Iterator
from inspect import Parameter
from pathlib import Path
from typing import Any

STORED = Path(__file__).parent.parent / "tests" / "compatibility" / "python-api.txt"
MODULES = ["scanband", "scanband.matplotlib"]
SPECIAL_METHODS = {"__enter__", "__exit__", "__eq__", "__reduce__", "_repr_png_"}


def promises_of_call(function: Callable[..., Any], skips_self: bool = False) -> Iterator[str]:
    parameters = list(inspect.signature(function).parameters.values())[skips_self:]
    variadic = {Parameter.VAR_POSITIONAL: "any arguments", Parameter.VAR_KEYWORD: "more keywords"}
    for place, parameter in enumerate(parameters, 1):
        if parameter.kind in variadic:
            yield f"takes {variadic[parameter.kind]}"
            continue
        if parameter.kind != Parameter.KEYWORD_ONLY:
            yield f"takes {parameter.name} as argument {place}"
        if parameter.kind != Parameter.POSITIONAL_ONLY:
            yield f"takes the keyword {parameter.name}"
        if parameter.default is not Parameter.empty:
            yield f"has the default {parameter.name}={parameter.default!r}"
    required = [it.name for it in parameters if it.default is Parameter.empty and it.kind not in variadic]
    yield f"requires only ({', '.join(required)})"


def promises_of_class(name: str, class_: type) -> Iterator[str]:
    """What it inherits from another package is that package's promise."""
    own = [it for it in class_.__mro__ if it.__module__.startswith("scanband")]
    if any("__init__" in vars(it) or it.__text_signature__ for it in own):
        yield from (f"{name}: {it}" for it in promises_of_call(class_))
    for member in {it for base in own for it in [*vars(base), *inspect.get_annotations(base)]}:
        if member.startswith("_") and member not in SPECIAL_METHODS:
            continue
        yield f"{name}.{member}: exists"
        value = getattr(class_, member, None)
        if callable(value) and not member.startswith("_") and not inspect.isclass(value):
            has_self = next(iter(inspect.signature(value).parameters), None) == "self"
            yield from (f"{name}.{member}: {it}" for it in promises_of_call(value, has_self))


def drawing_keywords() -> Iterator[str]:
    """The keywords of `DisplayList.save` and its kin, which only the type stubs list."""
    stubs = Path(inspect.getfile(importlib.import_module("scanband"))).with_name("_native.pyi")
    for node in ast.parse(stubs.read_text(encoding="utf-8")).body:
        if isinstance(node, ast.ClassDef) and node.name == "_Options":
            yield from (ast.unparse(it.target) for it in node.body if isinstance(it, ast.AnnAssign))


def installed_api() -> set[str]:
    lines = {f"scanband.DisplayList: draws with the keyword {it}" for it in drawing_keywords()}
    for module in map(importlib.import_module, MODULES):
        for member in module.__all__:
            name, value = f"{module.__name__}.{member}", getattr(module, member)
            lines.add(f"{name}: exists")
            if inspect.isclass(value):
                lines.update(promises_of_class(name, value))
            elif callable(value):
                lines.update(f"{name}: {it}" for it in promises_of_call(value))
    return lines


def main() -> int:
    if sys.argv[1:] not in ([], ["--store"]):
        sys.exit(__doc__)
    api = installed_api()
    if sys.argv[1:]:
        STORED.write_text("".join(f"{line}\n" for line in sorted(api)), encoding="utf-8")
    lost = [line for line in STORED.read_text(encoding="utf-8").splitlines() if line not in api]
    for line in lost:
        print(f"The last release had this, and it is gone or changed: {line}", file=sys.stderr)
    return 1 if lost else 0


if __name__ == "__main__":
    sys.exit(main())
