#!/usr/bin/env python3
"""Checks that all that the last release exported is still exported, with the same signature.

usage: api.py DOC_DIR           compares the API in DOC_DIR with the stored one
       api.py DOC_DIR --store   replaces the stored one, at a release

DOC_DIR is `target/doc/scanband`, after `cargo doc --all-features`. Nearly all of the API is
re-exported from other crates. Rustdoc's pages follow such exports, and cargo-semver-checks does not.
"""

import html
import re
import sys
from collections.abc import Iterator
from pathlib import Path

STORED = Path(__file__).parent.parent / "tests" / "compatibility" / "api.txt"
HEADER = re.compile(r'<h([34]) class="code-header">(.*?)</h\1>', re.DOTALL)
FIELD = re.compile(r'id="(?:structfield|variant\.\w+\.field)\.\w+".*?<code>(.*?)</code>', re.DOTALL)
DECLARATION = re.compile(r'<pre class="rust item-decl">(.*?)</pre>', re.DOTALL)
# Traits that the compiler derives for its own use.
UNSTABLE = re.compile(r"\b(Freeze|UnsafeUnpin|StructuralPartialEq|TrivialClone)\b")


def text_of(markup: str) -> str:
    """The code in some HTML on one line, without the parameters' names, which callers never see."""
    code = " ".join(html.unescape(re.sub(r"<[^>]*>", "", markup)).replace("\u24d8", "").split())
    code = re.sub(r",? \)", ")", code.replace("( ", "("))
    return re.sub(r"(?<=[( ])\w+: (?=[^{]*\))", "", code).strip() if "fn " in code else code.strip()


def items_on(page: str) -> Iterator[str]:
    """What a page promises. A line is lost if an item goes, or changes so as to break its users."""
    page = re.split(r'<h2 id="(?:blanket-implementations|deref-methods)', page)[0]
    declaration = "".join(map(text_of, DECLARATION.findall(page)))
    if re.match(r"pub (const |unsafe )*(fn|type)|pub const", declaration):
        yield declaration.split(" = ")[0] if declaration.startswith("pub const") else declaration
    elif "trait " in declaration:
        required = re.findall(r'id="tymethod\.(\w+)"', page)
        yield "requires only " + ", ".join(sorted(required))
    elif "non_exhaustive" not in declaration[:20] and "private fields" not in declaration:
        yield "is exhaustive: " + declaration
    yield from map(text_of, FIELD.findall(page))
    in_trait_impl = False
    for level, markup in HEADER.findall(page):
        code = text_of(markup)
        if level == "3":
            in_trait_impl = code.startswith("impl") and " for " in code
            is_inherent = code.startswith("impl") and not in_trait_impl
            if not is_inherent and " !" not in code and not UNSTABLE.search(code):
                yield code
        elif not in_trait_impl or code.startswith("type "):
            yield code.split(" = ")[0] if code.startswith("pub const") else code


def api_in(folder: Path) -> set[str]:
    lines: set[str] = set()
    for path in folder.rglob("*.*.html"):
        page = path.read_text(encoding="utf-8")
        if "<title>Redirection</title>" not in page:
            name = path.relative_to(folder).as_posix().removesuffix(".html")
            lines.update(f"{name}: {item}" for item in ["exists", *items_on(page)])
    return lines


def main() -> int:
    if len(sys.argv) < 2 or sys.argv[2:] not in ([], ["--store"]):
        sys.exit(__doc__)
    api = api_in(Path(sys.argv[1]))
    if not api:
        sys.exit(f"{sys.argv[1]} holds no documentation")
    if sys.argv[2:]:
        STORED.write_text("".join(f"{line}\n" for line in sorted(api)), encoding="utf-8")
    lost = [line for line in STORED.read_text(encoding="utf-8").splitlines() if line not in api]
    for line in lost:
        print(f"The last release had this, and it is gone or changed: {line}", file=sys.stderr)
    return 1 if lost else 0


if __name__ == "__main__":
    sys.exit(main())
