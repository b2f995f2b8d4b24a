"""Read and check the dot art and the character tables in glyphs/."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from lcdtool.errors import ToolError


@dataclass
class Source:
    """Everything in glyphs/. A name is one character, except for two cells of ROM A00."""

    pictures: dict[str, bytes]  # eight rows, bit 4 leftmost
    aliases: dict[str, str]
    plain: dict[str, str]
    roms: dict[str, dict[str, int]]


def read(folder: Path) -> Source:
    """Read `folder`; a ToolError names the file and line of any mistake."""
    pictures: dict[str, bytes] = {}
    owners: dict[bytes, str] = {}
    for path in sorted(folder.glob("*.txt")):
        for where, name, rows in _pictures(path):
            if name in pictures:
                raise ToolError(f"{where}: {name} is drawn twice")
            if rows in owners:
                raise ToolError(f"{where}: {name} looks like {owners[rows]}; redraw or alias it")
            pictures[name], owners[rows] = rows, name

    aliases = {}
    for where, (target, *others) in _lines(folder / "tables/aliases.txt"):
        if target not in pictures:
            raise ToolError(f"{where}: {target} is not drawn")
        for other in others:
            if other in pictures or other in aliases:
                raise ToolError(f"{where}: {other} already has a picture")
            aliases[other] = target

    plain = {}
    for where, (target, *others) in _lines(folder / "tables/plain.txt"):
        if len(target) != 1 or not " " <= target <= "}" or target == "\\":
            raise ToolError(f"{where}: {target} is not an ASCII character that every ROM has")
        plain.update(dict.fromkeys(others, target))

    roms: dict[str, dict[str, int]] = {}
    for path in sorted(folder.glob("tables/rom_*.txt")):
        rom = roms[path.stem] = {}
        for where, (first, *names) in _lines(path):
            if not re.fullmatch("[0-9A-F]{2}", first):
                raise ToolError(f"{where}: {first} is not a code such as A1")
            for code, name in enumerate(names, int(first, 16)):
                if aliases.get(name, name) not in pictures:
                    raise ToolError(f"{where}: {name} is not drawn")
                rom[name] = code
    return Source(pictures, aliases, plain, roms)


def _pictures(path: Path) -> Iterator[tuple[str, str, bytes]]:
    lines = list(_lines(path))
    for start in range(0, len(lines), 9):
        (where, names), *rows = lines[start : start + 9]
        if len(rows) < 8:
            raise ToolError(f"{where}: eight rows of dots must follow the characters")
        for place, cells in rows:
            if len(cells) != len(names) or not all(re.fullmatch("[.#]{5}", c) for c in cells):
                raise ToolError(f"{place}: expected {len(names)} groups of five . or #")
        for index, name in enumerate(names):
            bits = (cells[index].replace(".", "0").replace("#", "1") for _, cells in rows)
            yield where, name, bytes(int(row, 2) for row in bits)


def _lines(path: Path) -> Iterator[tuple[str, list[str]]]:
    """The words of each line that is not blank or a comment, with U+XXXX spelled out."""
    for number, line in enumerate(path.read_text("utf-8-sig").split("\n"), 1):
        if line.strip() and not line.startswith(";"):
            words = [
                chr(int(word[2:], 16)) if re.fullmatch(r"U\+[0-9A-F]{4,5}", word) else word
                for word in line.split()
            ]
            yield f"{path.name}:{number}", words
