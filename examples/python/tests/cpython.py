"""Answers the tests' questions with CPython's own parser, one line for each."""

import ast
import pathlib
import sys
import sysconfig
import tokenize
import warnings

warnings.simplefilter("ignore")


def parse(source):
    try:
        return ast.parse(source)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None


def statements(node):
    for field in ("body", "handlers", "cases", "orelse", "finalbody"):
        for inner in getattr(node, field, ()):
            if isinstance(inner, ast.stmt):
                yield inner
            yield from statements(inner)


def library():
    """Each file up to a size that parses, and where its statements begin and end."""
    largest = int(sys.stdin.read())
    root = pathlib.Path(sysconfig.get_path("stdlib"))
    for path in sorted(root.rglob("*.py")):
        if "site-packages" in path.parts or path.stat().st_size > largest:
            continue
        if (tree := parse(path.read_bytes())) is None:
            continue
        with tokenize.open(path) as file:
            lines = file.read().split("\n")
        places = [
            f"{it.lineno}:{it.col_offset}-{it.end_lineno}:{it.end_col_offset}"
            for it in statements(tree)
            # `ast` nests an `If` at each `elif`.
            if not (isinstance(it, ast.If) and lines[it.lineno - 1].lstrip().startswith("elif"))
        ]
        print(path, " ".join(places), sep="\t")


def verdicts():
    for source in sys.stdin.buffer.read().split(b"\0")[:-1]:
        print("invalid" if parse(source.decode()) is None else "valid")


def dump(source):
    """`f"{x = }"` repeats its own spelling in its text, so there blanks do not count."""
    tree = ast.parse(source.decode().removeprefix("\ufeff"))
    for node in ast.walk(tree):
        parts = node.values if isinstance(node, ast.JoinedStr) else []
        for text, field in zip(parts, parts[1:]):
            is_before_field = isinstance(text, ast.Constant) and isinstance(field, ast.FormattedValue)
            if is_before_field and text.value.rstrip().endswith("="):
                text.value = "".join(text.value.split())
    return ast.dump(tree)


def same():
    sources = sys.stdin.buffer.read().split(b"\0")[:-1]
    for first, second in zip(sources[::2], sources[1::2]):
        print(dump(first) == dump(second))


def version():
    print(sys.version_info.minor)


globals()[sys.argv[1]]()
