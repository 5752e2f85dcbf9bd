#!/usr/bin/env python3
"""Checks that no folders or files in a crate's source folder, or in a Python package, import each other in a cycle.

usage: imports.py SOURCE_FOLDER...

A name that comes by way of the crate's root counts for the module that has it. Tests and comments may import anything.
"""

import ast
import re
import sys
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

# What each module imports.
Graph = dict[str, set[str]]

TEST_MODULE = re.compile(r"^#\[(?:cfg\(test\)|test)\]\n(?!mod \w+;).*", re.MULTILINE | re.DOTALL)


def imports_in(path: Path, depth: int) -> Iterator[str]:
    """What the file names in the crate's root. Its module lies `depth` below that."""
    code = re.sub(r"//.*", "", TEST_MODULE.sub("", path.read_text()))
    for match in re.finditer(rf"(?<![\w:])(?:crate::|(?:super::){{{depth}}})(\{{[^;]*\}}|\w+)", code):
        yield from re.findall(r"\w+", match[1])


def modules_by_name(source: Path) -> dict[str, str]:
    """Each module in the crate's root, under its own name and under those that the root takes from it."""
    modules = {it.stem for it in source.iterdir()} - {"lib", "main", "tests"}
    uses = re.findall(r"use (?:self::|crate::)?(\w+)::([^;]+);", (source / "lib.rs").read_text())
    taken = {name: it for it, names in uses if it in modules for name in re.findall(r"\w+", names)}
    return taken | {it: it for it in modules}


def rust_graph(source: Path) -> Graph:
    modules = modules_by_name(source)
    graph: Graph = {module: set() for module in modules.values()}
    for path in sorted(source.rglob("*.rs")):
        own = [it for it in path.relative_to(source).with_suffix("").parts if it != "mod"]
        if own[0] in graph and "tests" not in own:
            graph[own[0]] |= {modules[it] for it in imports_in(path, len(own)) if it in modules} - {own[0]}
    return graph


def python_graph(package: Path) -> Graph:
    """Follows each relative import, also those in functions and those that are only for types."""
    graph: Graph = {}
    for path in sorted(package.rglob("*.py")):
        imported = graph.setdefault(str(path), set())
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.ImportFrom) and node.level:
                folder = path.parents[node.level - 1]
                names = [node.module] if node.module else [it.name for it in node.names]
                imported |= {f"{folder / name.replace('.', '/')}.py" for name in names}
    return graph


def cycle_in(source: Path) -> list[str]:
    graph = python_graph(source) if (source / "__init__.py").exists() else rust_graph(source)
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        return list(reversed(error.args[1]))
    return []


def main() -> int:
    cycles = {source: cycle for source in sys.argv[1:] if (cycle := cycle_in(Path(source)))}
    for source, cycle in cycles.items():
        print(f"{source} has a cycle: {' imports '.join(cycle)}", file=sys.stderr)
    return int(bool(cycles))


if __name__ == "__main__":
    sys.exit(main())
