"""Turn glyphs/ into the firmware's tables and the simulator's pictures; `make glyphs` runs it."""

import sys
import unicodedata
from pathlib import Path

from lcdtool import glyph_source
from lcdtool.errors import ToolError
from lcdtool.glyph_source import Source

_NOTICE = "Written by `make glyphs` from glyphs/: do not edit."

_ROM_CODE = '''

def code(point: int) -> int:
    """The ROM code that shows `point`, or -1."""
    if 0x20 <= point <= 0x7E:
        return {ascii}
    at = find(_TABLE, 3, point)
    return -1 if at < 0 else _TABLE[at]
'''

_DOTS = f'''"""Pictures of characters: eight rows each, bit 4 leftmost.

{_NOTICE}
"""

DOTS: dict[str, bytes] = {{
'''

# Small and old kana that have no half-width form of their own.
_NEAREST_KANA = str.maketrans("ヮヰヱヵヶ", "ワイエカケ")


def generate(folder: Path) -> dict[str, str]:
    """The text of each generated file, by its path from the root of the checkout."""
    source = glyph_source.read(folder)
    modules = {
        "_unicode_aliases": _module("Each alias, and the code point it shows as", _aliases(source)),
        "_unicode_marks": _module("Each mark and base, and the letter they make", _marks(source)),
        "_unicode_plain": _module("Each code point, and the nearest ASCII", _plain(source)),
        "_unicode_kana": _module("Each katakana, and its voicing and half-width form", _kana()),
    }
    scripts: dict[str, dict[int, bytes]] = {}
    for name, rows in source.pictures.items():
        if len(name) == 1:
            scripts.setdefault(glyph_source.script(name), {})[_key(name)] = _columns(rows)
    for script, records in scripts.items():
        modules[f"_glyphs_{script}"] = _module("Each code point, and its five columns", records)
    for name, rom in source.roms.items():
        modules[f"_{name}"] = _rom(name, rom, source)
    files = {f"firmware/lcd/{name}.py": text for name, text in modules.items()}
    return files | {"tools/lcdsim/dots.py": _dots(source)}


def _key(character: str) -> int:
    """The 16-bit key under which lcd/_table.py looks for `character`."""
    if character == "🔔":
        return 0xDD14
    if len(character) != 1 or ord(character) > 0xFFFF:
        raise ToolError(f"{character}: the tables hold single characters up to U+FFFF")
    return ord(character)


def _columns(rows: bytes) -> bytes:
    return bytes(sum((row >> 4 - x & 1) << y for y, row in enumerate(rows)) for x in range(5))


def _aliases(source: Source) -> dict[int, bytes]:
    return {_key(alias): _key(target).to_bytes(2) for alias, target in source.aliases.items()}


def _marks(source: Source) -> dict[int, bytes]:
    records: dict[int, bytes] = {}
    for letter in [*source.pictures, *source.aliases]:
        parts = unicodedata.normalize("NFD", letter)
        if len(letter) != 1 or len(parts) != 2 or unicodedata.normalize("NFC", parts) != letter:
            continue
        base, mark = parts[0], parts[1]
        if ord(base) >= 0x500 or not 0x300 <= ord(mark) <= 0x328:
            continue
        row = (ord(mark) - 0x300) * 0x500
        records[row + ord(base)] = ord(letter).to_bytes(2)
        # The base may have been made canonical by the time that its mark arrives.
        shown_base, shown = source.aliases.get(base, base), source.aliases.get(letter, letter)
        records.setdefault(row + ord(shown_base), ord(shown).to_bytes(2))
    return records


def _plain(source: Source) -> dict[int, bytes]:
    nearest = {}
    for point in [*range(0xA0, 0x250), 0x2E3, *range(0x1E00, 0x1F00), *range(0x2070, 0x208A)]:
        first, *rest = list(unicodedata.normalize("NFKD", chr(point)))
        first = source.plain.get(first, first)
        if first.isascii() and first.isalnum() and all(map(unicodedata.combining, rest)):
            nearest[chr(point)] = first
    return {_key(name): letter.encode() for name, letter in (nearest | source.plain).items()}


def _kana() -> dict[int, bytes]:
    narrow = {unicodedata.normalize("NFKC", chr(0xFF60 + n)): n for n in range(6, 0x3E)}
    records = {}
    for point in range(0x30A1, 0x30FB):
        base, *marks = list(unicodedata.normalize("NFD", chr(point)).translate(_NEAREST_KANA))
        voicing = ord(marks[0]) - 0x3098 if marks else 0
        records[point] = bytes([voicing << 6 | narrow[base]])
    return records


def _rom(name: str, rom: dict[str, int], source: Source) -> str:
    records = {}
    for character, code in rom.items():
        if len(character) == 1:
            for form in (character, source.aliases.get(character, character)):
                records[_key(form)] = bytes([code])
    # Where another character has taken an ASCII code, and is not just a stand-in for it.
    lost = sorted(c for other, c in rom.items() if c <= 0x7E and source.plain.get(other) != chr(c))
    test = " or ".join(f"point == 0x{code:02X}" for code in lost if code >= 0x20)
    return (
        f'"""Where characters are in ROM {name[4:].upper()}.\n\n{_NOTICE}\n"""\n\n'
        f"from lcd._table import find\n\n_TABLE = {_literal(records)}"
        + _ROM_CODE.format(ascii=f"-1 if {test} else point" if test else "point")
    )


def _module(summary: str, records: dict[int, bytes]) -> str:
    return f'"""{summary}.\n\n{_NOTICE}\n"""\n\nTABLE = {_literal(records)}'


def _literal(records: dict[int, bytes]) -> str:
    cells = [_escape(key.to_bytes(2) + value) for key, value in sorted(records.items())]
    count = 88 // len(cells[0])
    lines = (f'    b"{"".join(cells[at : at + count])}"\n' for at in range(0, len(cells), count))
    return f"(\n{''.join(lines)})\n"


def _escape(data: bytes) -> str:
    return "".join(f"\\x{byte:02x}" for byte in data)


def _dots(source: Source) -> str:
    names = set(source.pictures).union(*source.roms.values())
    lines = []
    for name in sorted(names):
        literal = "'\"'" if name == '"' else '"' + name.replace("\\", "\\\\") + '"'
        rows = source.pictures[source.aliases.get(name, name)]
        lines.append(f'    {literal}: b"{_escape(rows)}",\n')
    return _DOTS + "".join(lines) + "}\n"


if __name__ == "__main__":
    try:
        for path, text in generate(Path("glyphs")).items():
            Path(path).write_text(text, "utf-8", newline="\n")
    except (ToolError, OSError) as error:
        sys.exit(f"glyphs: {error}")
