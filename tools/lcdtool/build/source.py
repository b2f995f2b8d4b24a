"""Read a user's module as MicroPython does. CPython's parser accepts more, and also less."""

import ast
import codecs
import importlib.util
import re
import subprocess
import tempfile
import warnings
from collections.abc import Iterator
from pathlib import Path

import mpy_cross  # type: ignore[import-untyped]

from lcdtool.errors import ToolError

# Inline assembler compiles for its own processor only.
_PROCESSORS = ("armv7emsp", "xtensawin", "rv32imc")
_COMMENT_OR_STRING = re.compile(r"""#[^\n]*|('{3}|"{3}|'|")((?:\\.|[^\\])*?)\1""", re.DOTALL)
_IMPORT = re.compile(r"(?:\bfrom\b([\w. \t]+?))?\bimport\b\s*(\([^)]*|[^;\n]*)")


def read(path: Path) -> str:
    """The text, if it compiles. The board reads no byte-order mark, and no encoding but UTF-8."""
    content = path.read_bytes()
    try:
        if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            text = re.sub(r"\r\n?", "\n", content.decode("utf-16"))
        else:
            text = importlib.util.decode_source(content)
    except (SyntaxError, UnicodeDecodeError):
        raise ToolError(f"{path} is not UTF-8 text: save it as UTF-8")
    if "\0" in text:
        raise ToolError(f"{path} holds null bytes: save it as UTF-8")
    _compile(text, path)
    return text


def imports(text: str, name: str) -> Iterator[list[str]]:
    """Every dotted name that the file `name` may import, split at the dots."""
    code = _COMMENT_OR_STRING.sub(" ", text).replace("\\\n", " ")
    for origin, targets in _IMPORT.findall(code):
        origin = "".join(origin.split())
        level = len(origin) - len(origin.lstrip("."))
        package = name.split("/")[:-level] if level else []
        for target in targets.split(","):
            yield package + re.findall(r"\w+", origin + "." + re.split(r"\bas\b", target)[0])


def strings(text: str) -> Iterator[tuple[int, str]]:
    """The line of each string literal, and what stands between its quotes."""
    line, counted = 1, 0
    for match in _COMMENT_OR_STRING.finditer(text):
        line, counted = line + text.count("\n", counted, match.start()), match.start()
        if match[2]:
            yield line, match[2]


def _compile(text: str, path: Path) -> None:
    failures = []
    with tempfile.TemporaryDirectory() as folder:
        for processor in _PROCESSORS:
            options = f"-march={processor}", "-o", str(Path(folder, "checked.mpy")), "-"
            process = mpy_cross.run(*options, stdin=subprocess.PIPE, stderr=subprocess.PIPE)
            complaint = process.communicate(text.encode())[1].decode(errors="replace").strip()
            if not process.returncode:
                return
            line = re.search(r", line (\d+)", complaint)
            failures.append((int(line[1]) if line else 0, complaint.rpartition("\n")[2]))
    # The processor that got furthest is the one that the file was written for.
    number, reason = max(failures, key=lambda failure: failure[0])
    place = f"{path}, line {number}" if number else path
    raise ToolError(f"{place}: MicroPython cannot compile this: {reason}{_hint(text)}")


def _hint(text: str) -> str:
    """MicroPython notices an open bracket only lines later, and says no more than "invalid"."""
    try:
        with warnings.catch_warnings(action="ignore"):
            ast.parse(text)
    except SyntaxError as error:
        return f" (CPython, at line {error.lineno}: {error.msg})"
    return ""
