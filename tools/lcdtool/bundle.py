"""Gather a user's program, the modules that it imports from beside it, and its data files."""

import ast
import codecs
import importlib.util
from collections.abc import Collection, Iterator
from pathlib import Path

from lcdtool.errors import ToolError

_MODULE_ENDINGS = ("/__init__.py", ".py", ".mpy")


def bundle(program: Path, extras: list[Path], provided: Collection[str]) -> dict[str, bytes]:
    """Contents by path on the board. Modules named in `provided` are not looked for."""
    if program.suffix.lower() != ".py":
        raise ToolError(f"{program} is not a .py file: name the program first, then other files")
    folder = program.absolute().parent
    origins: dict[str, Path] = {}
    files = {}
    pending = [("main.py", program), *((_place(extra, folder), extra) for extra in extras)]
    for name, path in pending:
        if name in origins:
            if not path.samefile(origins[name]):
                raise ToolError(f"{origins[name]} and {path} would both be {name} on the board")
            continue
        if not path.is_file():
            raise ToolError(f"{path} is not a file" if path.exists() else f"there is no {path}")
        origins[name] = path
        if name.endswith(".py"):
            source = _source(path)
            files[name] = source.encode()
            for module in _imports(source, path, name):
                if module[0] not in provided:
                    pending += _files_of(module, folder)
        else:
            files[name] = path.read_bytes()
    return files


def _place(path: Path, folder: Path) -> str:
    path, folder = path.absolute().parent.resolve() / path.name, folder.resolve()
    return path.relative_to(folder).as_posix() if path.is_relative_to(folder) else path.name


def _source(path: Path) -> str:
    """The text, as MicroPython reads neither a byte-order mark nor any encoding but UTF-8."""
    content = path.read_bytes()
    try:
        if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            return content.decode("utf-16")
        return importlib.util.decode_source(content)
    except (SyntaxError, UnicodeDecodeError):
        raise ToolError(f"{path} is not UTF-8 text: save it as UTF-8")


def _imports(source: str, path: Path, name: str) -> Iterator[list[str]]:
    """Every dotted name that the source may import, split at the dots."""
    try:
        tree = ast.parse(source)
    except (SyntaxError, ValueError) as error:
        line = f", line {number}" if (number := getattr(error, "lineno", None)) else ""
        raise ToolError(f"{path}{line}: {error.args[0]}")
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            package = name.split("/")[: -node.level] if node.level else []
            package += node.module.split(".") if node.module else []
            yield from ([*package, alias.name] for alias in node.names)


def _files_of(module: list[str], folder: Path) -> Iterator[tuple[str, Path]]:
    for depth in range(1, len(module) + 1):
        stem = "/".join(module[:depth])
        # In the order in which the board looks.
        for name in (lib + stem + end for lib in ("", "lib/") for end in _MODULE_ENDINGS):
            if (folder / name).is_file():
                yield name, folder / name
                break
