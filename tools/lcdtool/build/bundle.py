"""Gather a user's program, the modules that it imports from beside it, and its data files."""

import glob
import os
import re
import sys
from collections.abc import Collection, Iterable, Iterator
from pathlib import Path, PurePosixPath

from lcdtool.build import source
from lcdtool.errors import ToolError

_MODULE_ENDINGS = ("/__init__.py", ".py", ".mpy")
_CLUTTER = re.compile(r"\..*|__pycache__|thumbs\.db|desktop\.ini|.*\.uf2|.*~", re.IGNORECASE)
# What an f-string, str.format or % fills in.
_FIELD = re.compile(r"(?:\{[^{}]*\}|%\d*[dsx])+")


def bundle(program: Path, extras: list[Path], provided: Collection[str]) -> dict[str, bytes]:
    """What to install, by path on the board. Warns of files that seem to be left out."""
    if program.is_dir():
        if not (program / "main.py").is_file():
            raise ToolError(f"{program} has no main.py: name the program first, then the folder")
        program, extras = program / "main.py", [program, *extras]
    folder = program.absolute().parent
    wiring = folder / "display.py"
    if program.exists() and wiring.exists() and program.samefile(wiring):
        raise ToolError(
            f"{program} cannot be the program: on the board, display.py holds the wiring that "
            "`from display import lcd` reads. Rename it, or if it is your wiring, "
            "name it after the program"
        )
    named = []
    for extra in extras:
        if not extra.is_dir():
            named.append((_place(extra, folder), extra))
        elif inside := list(_files_in(extra, _place(extra, folder), provided)):
            named += [(name, path) for name, path in inside if name != program.name]
        else:
            raise ToolError(f"{extra} has no files to install")
    files = with_imports(program, named, provided)
    _warn_of_left_out(program, files)
    return files


def with_imports(
    program: Path, named: Iterable[tuple[str, Path]], provided: Collection[str]
) -> dict[str, bytes]:
    """Contents by path on the board. Modules named in `provided` are not looked for."""
    if program.suffix.lower() != ".py":
        raise ToolError(f"{program} is not a .py file: name the program first, then other files")
    origins: dict[str, Path] = {}
    files = {}
    pending = [("main.py", program), *named]
    for name, path in pending:
        if name in origins:
            if not path.samefile(origins[name]):
                raise ToolError(f"{origins[name]} and {path} would both be {name} on the board")
            continue
        if not path.is_file():
            raise ToolError(f"{path} is not a file" if path.exists() else f"there is no {path}")
        origins[name] = path
        if name.endswith(".py"):
            text = source.read(path)
            files[name] = text.encode()
            for module in source.imports(text, name):
                if module and module[0] not in provided:
                    pending += _files_of(module, program.parent)
        else:
            files[name] = path.read_bytes()
    return files


def _place(path: Path, folder: Path) -> str:
    # A link keeps its own name, but ".." is not a name.
    path = path.resolve() if path.name == ".." else path.absolute()
    path, folder = path.parent.resolve() / path.name, folder.resolve()
    return path.relative_to(folder).as_posix() if path.is_relative_to(folder) else path.name


def _files_in(folder: Path, place: str, provided: Collection[str]) -> Iterator[tuple[str, Path]]:
    for path in sorted(folder.iterdir()):
        name = PurePosixPath(place, path.name).as_posix()
        # A copy of the library would hide the one that is installed.
        is_provided = re.sub(r"^lib/|\.m?py$", "", name) in provided
        if is_provided or _CLUTTER.fullmatch(path.name) or (path / "pyvenv.cfg").exists():
            continue
        yield from _files_in(path, name, provided) if path.is_dir() else [(name, path)]


def _files_of(module: list[str], folder: Path) -> Iterator[tuple[str, Path]]:
    for depth in range(1, len(module) + 1):
        stem = "/".join(module[:depth])
        # In the order in which the board looks.
        for name in (lib + stem + end for lib in ("", "lib/") for end in _MODULE_ENDINGS):
            if (folder / name).is_file():
                yield name, folder / name
                break


def _warn_of_left_out(program: Path, files: dict[str, bytes]) -> None:
    folders = {parent.as_posix() for name in files for parent in PurePosixPath(name).parents}
    known = {program.name, *files, *folders}
    for module in (name for name in files if name.endswith(".py")):
        for line, text in source.strings(files[module].decode()):
            if missing := sorted(_named_by(text, program.parent) - known):
                known.update(missing)
                more = f" and {len(missing) - 1} more" if missing[1:] else ""
                print(
                    f"lcdtool: warning: {program.name if module == 'main.py' else module}, "
                    f"line {line} names {program.parent / missing[0]}{more}, left out of this "
                    "install: add files or folders after the program",
                    file=sys.stderr,
                )


def _named_by(text: str, folder: Path) -> set[str]:
    """The files and folders that a string would open, if `folder` were the board."""
    path = PurePosixPath(text.lstrip("/"))
    parts = _FIELD.split(path.as_posix())
    # Without a folder or an ending, a string with fields would match nearly anything.
    if ".." in path.parts or parts[1:] and not re.search(r"\w/|\.[A-Za-z]", "*".join(parts)):
        return set()
    found = glob.glob("*".join(map(glob.escape, parts)), root_dir=folder)
    return {name.replace(os.sep, "/") for name in found}
