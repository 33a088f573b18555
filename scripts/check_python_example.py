#!/usr/bin/env python3
"""Compare examples/python.rs with the `tokenize` module of the Python that runs this script.

It needs Python 3.9 to 3.13. Without files, it reads the top-level modules of that Python's standard
library, and a few awkward snippets. Kinds, texts, lines and columns must agree, except that a token
with no text has no place.

The example splits f-strings as Python does since 3.12. There, the pieces of text between two
fields are joined on both sides, as each cuts them in its own way, and their doubled braces count as
one. An older Python gives one STRING, so the example's tokens are joined into one.
"""

from __future__ import annotations

import argparse
import io
import json
import re
import subprocess
import sys
import sysconfig
import tokenize
from collections.abc import Iterable, Iterator
from itertools import groupby, zip_longest
from pathlib import Path
from typing import NamedTuple

SPLITS_F_STRINGS = sys.version_info >= (3, 12)

SNIPPETS = [
    "",
    "if a:\n\tb\n\t\n  # c\n\tif d:\n\t\te\nf",
    "if a:\n  b\n# c",
    "if a:\n  b\n\x0cc = (1,\n2) + \\\n   3\n",
    "größe = 1_0.e-1j + .5 + 0x_f + 0o7 + 0b1 + 00 + 1..real if a else...\n",
    "'' \"\" '''''' '''a''b\\'''' Rb'\\'' u'a\\\nb'\n",
    "f'' F'{{a}}{b!r:>{c}.{d}}{{{e=}}}' f'{a:=1}{(a:=1)}{a!=b}{ {1:2}[1] }'\n",
    "f'\\N{BULLET}{a}\\'\\\\' rf'\\N{a}\\{b}\\N' f'''a''\"\n{b}'{c:\n}''' f\"{a:'^9}\"\n",
]
if SPLITS_F_STRINGS:
    SNIPPETS.append("f'{f'{a['b']}' # c\n + '\\n'}'\n")


class Token(NamedTuple):
    kind: str
    text: str
    # The line and the column, from 1.
    place: tuple[int, int] | None


def build_example() -> str:
    """Return the path of the example's executable."""
    command = ["cargo", "build", "--release", "--example=python", "--quiet"]
    command.append("--message-format=json-render-diagnostics")
    root = Path(__file__).resolve().parent.parent
    result = subprocess.run(command, cwd=root, stdout=subprocess.PIPE)
    if result.returncode != 0:
        sys.exit("cannot build the example")
    paths = (json.loads(line).get("executable") for line in result.stdout.splitlines())
    return next(path for path in paths if path)


def escaped(text: str) -> str:
    """Write a text as the example's listing does."""
    short = {"\t": r"\t", "\n": r"\n", "\r": r"\r"}
    return re.sub(
        "[\x00-\x1f\x7f-\x9f]",
        lambda control: short.get(control[0], f"\\u{{{ord(control[0]):x}}}"),
        text.replace("\r\n", "\n"),
    )


def of_cpython(source: str) -> Iterator[Token]:
    for token in tokenize.generate_tokens(io.StringIO(source).readline):
        kind = "OPERATOR" if token.type == tokenize.OP else tokenize.tok_name[token.type]
        line, column = token.start
        yield Token(kind.replace("_", ""), escaped(token.string), (line, column + 1))


def of_example(executable: str, source: str) -> Iterator[Token]:
    result = subprocess.run([executable, "-"], input=source.encode(), capture_output=True)
    if result.returncode != 0:
        raise ValueError(result.stderr.decode().strip())
    for row in result.stdout.decode().split("\n")[:-1]:
        place, kind = row.split()[:2]
        line, column = place.split(":")
        # A text may begin with spaces, so it is found by the widths of the columns before it.
        text = row[len(f"{place:<7} {kind:<14} ") :]
        yield Token(kind.upper(), text, (int(line), int(column)))


def join_f_strings(tokens: Iterable[Token], source: str) -> Iterator[Token]:
    lines = source.split("\n")
    starts: list[tuple[int, int]] = []
    for token in tokens:
        assert token.place
        if token.kind == "FSTRINGSTART":
            starts.append(token.place)
        elif not starts:
            yield token
        elif token.kind == "FSTRINGEND":
            first_line, first_column = start = starts.pop()
            last_line, last_column = token.place
            *before, last = lines[first_line - 1 : last_line]
            text = "\n".join([*before, last[: last_column - 1] + token.text])[first_column - 1 :]
            if not starts:
                yield Token("STRING", escaped(text), start)


def normalised(tokens: Iterable[Token]) -> Iterator[Token]:
    for kind, run in groupby(tokens, key=lambda token: token.kind):
        if kind != "FSTRINGMIDDLE":
            yield from (token if token.text else token._replace(place=None) for token in run)
        elif pieces := [piece for piece in run if piece.text]:
            yield Token(kind, "".join(piece.text for piece in pieces), pieces[0].place)


def undouble_braces(token: Token) -> Token:
    if token.kind != "FSTRINGMIDDLE":
        return token
    return token._replace(text=token.text.replace("{{", "{").replace("}}", "}"))


def compare(executable: str, source: str) -> int:
    """Return the number of tokens, or raise ValueError at the first difference."""
    ours = of_example(executable, source)
    ours = map(undouble_braces, ours) if SPLITS_F_STRINGS else join_f_strings(ours, source)
    pairs = list(zip_longest(normalised(ours), normalised(of_cpython(source))))
    for our, their in pairs:
        if our != their:
            raise ValueError(f"the example gives {our}, and tokenize gives {their}")
    return len(pairs)


def read(path: Path) -> str:
    try:
        with tokenize.open(path) as file:
            return file.read()
    except (OSError, SyntaxError, UnicodeError) as error:
        sys.exit(f"cannot read {path}: {error}")


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("files", nargs="*", type=Path)
    files: list[Path] = parser.parse_args().files
    sources = {} if files else {repr(snippet): snippet for snippet in SNIPPETS}
    files = files or sorted(Path(sysconfig.get_path("stdlib")).glob("*.py"))
    if not files:
        sys.exit("this Python has no source of its standard library; name some files")
    sources.update((str(path), read(path)) for path in files)

    executable = build_example()
    tokens = failed = 0
    for name, source in sources.items():
        try:
            tokens += compare(executable, source)
        except (ValueError, SyntaxError, tokenize.TokenError) as error:
            print(f"{name}: {error}")
            failed += 1
    print(f"Python {sys.version.split()[0]}: {len(files)} files, {tokens} equal tokens")
    print(f"{len(sources) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
