#!/usr/bin/env python3
"""Checks that no folders of a crate import each other in a cycle.

usage: imports.py SOURCE_FOLDER...

A name must be imported from the folder that has it, since one that comes by way of the crate's root would hide its
folder. Tests and comments may import anything.
"""

import re
import sys
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

TEST_MODULE = re.compile(r"^#\[(?:cfg\(test\)|test)\]\n(?!mod \w+;).*", re.MULTILINE | re.DOTALL)


def imports_in(path: Path, depth: int) -> Iterator[str]:
    """What the file names in the crate's root. Its module lies `depth` below that."""
    code = re.sub(r"//.*", "", TEST_MODULE.sub("", path.read_text()))
    for match in re.finditer(rf"(?<![\w:])(?:crate::|(?:super::){{{depth}}})(\{{|\w+)", code):
        yield match[1]


def problems_in(source: Path) -> Iterator[str]:
    folders = {it.stem for it in source.iterdir()} - {"lib", "tests"}
    graph: dict[str, set[str]] = {folder: set() for folder in folders}
    for path in sorted(source.rglob("*.rs")):
        module = [it for it in path.relative_to(source).with_suffix("").parts if it != "mod"]
        if module[0] not in folders or "tests" in module:
            continue
        for name in imports_in(path, len(module)):
            if name not in folders:
                yield f"{path} imports from the crate's root, and not from a folder"
            elif name != module[0]:
                graph[module[0]].add(name)
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        yield f"{source} has a cycle: {' imports '.join(reversed(error.args[1]))}"


def main() -> int:
    problems = [problem for source in sys.argv[1:] for problem in problems_in(Path(source))]
    for problem in problems:
        print(problem, file=sys.stderr)
    return int(bool(problems))


if __name__ == "__main__":
    sys.exit(main())
