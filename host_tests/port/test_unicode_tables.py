"""The lookups that both displays share. test_unicode_reference.py compares them with CPython."""

import sys

from support import cases, equal, no_allocation

from lcd import _glyphs, _kana, _rom_a00, _rom_a02
from lcd._unicode import Decoder, canonical, compose, is_mark, plain
from lcdsim import rom
from lcdsim.dots import DOTS

ROMS = {"A00": _rom_a00, "A02": _rom_a02}


def columns_of(point):
    buffer = bytearray(5)
    return bytes(buffer) if _glyphs.copy(point, buffer) else None


def through(function, text):
    return "".join(chr(function(ord(character))) for character in text)


def test_a_split_character_is_pending_until_it_is_whole():
    points = []
    decoder = Decoder(points.append)
    for byte in b"\xe2\x82":
        decoder.feed(byte)
        equal((bool(decoder.pending), points), (True, []))
    decoder.feed(0xAC)
    decoder.flush()
    equal((bool(decoder.pending), points), (False, [0x20AC]))


def test_look_alikes_have_one_form():
    equal(through(canonical, "\u00b5\u03bc\u03a9\u2126"), "\u00b5\u00b5\u03a9\u03a9")
    equal(through(canonical, "АВСЕНКМОРТХ асеорху ΑΒΕ"), "ABCEHKMOPTX aceopxy ABE")
    equal(through(canonical, "\u00a0\u2009\u202f\u3000–—−’Ａ９"), "    ---'A9")


def test_invisible_characters_take_no_cell():
    for point in (0x80, 0x9F, 0xAD, 0x200B, 0x200D, 0x202A, 0x2060, 0xFE0F, 0xFEFF, 0xE0100):
        equal(canonical(point), -1, hex(point))


def test_a_mark_that_makes_no_known_letter_is_dropped():
    equal(compose(ord("q"), 0x301), ord("q"))
    equal(compose(ord("e"), 0x20D7), ord("e"))
    equal(compose(0x500 + ord("e"), 0x300), 0x500 + ord("e"))
    equal(compose(-1, 0x301), -1)


def test_plain_is_the_nearest_ascii():
    equal(through(plain, "éŁßøȘệЖя€“”‘’–\\~ a語\ufffd😀"), "eLsoSeXrE\"\"''-/- a???")


@cases(name=sorted(ROMS))
def test_every_rom_character_is_found_and_has_a_picture(name):
    shown = rom.characters(name)
    for character in shown:
        if len(character) == 1:
            point = canonical(ord(character))
            equal(shown[ROMS[name].code(ord(character))], character)
            equal(shown[ROMS[name].code(point)], character)
            equal(len(columns_of(point)), 5)


def test_stand_ins_and_gaps_of_the_roms():
    equal([_rom_a00.code(ord(c)) for c in "°ß·“‘"], [0xDF, 0xE2, 0xA5, 0x22, 0x27])
    equal([_rom_a00.code(canonical(ord(c))) for c in "\u2126∑"], [0xF4, 0xF6])
    equal([_rom_a00.code(ord(c)) for c in "\\~Ä€\x00\x7f"], [-1] * 6)
    equal([_rom_a02.code(ord(c)) for c in "\\~°ГФø\x10"], [0x5C, 0x7E, 0xB0, 0x92, 0xD8, -1, -1])


def test_columns_are_the_drawn_rows_on_their_side():
    for character, rows in DOTS.items():
        if len(character) == 1:
            columns = columns_of(canonical(ord(character)))
            turned = [sum((columns[x] >> y & 1) << 4 - x for x in range(5)) for y in range(8)]
            equal(bytes(turned), rows, character)


def test_what_is_not_drawn_has_no_columns():
    for point in (-1, 0, 0x1F, 0x7F, 0x5D0, 0x8A9E, 0xF514, 0xFFFD, 0x100E9, 0x10FFFF):
        equal(columns_of(point), None, hex(point))


@cases(script={"ascii": "~", "latin": "ž", "cyrillic": "Ж", "kana": "ｱ", "symbols": "€"})
def test_a_character_loads_only_its_own_script(script):
    columns_of(ord(script))
    equal(len([name for name in sys.modules if name.startswith("lcd._glyphs_")]), 1)


def test_lookups_allocate_nothing_once_loaded():
    buffer = bytearray(5)
    decoder = Decoder(is_mark)

    def look_up():
        for byte in b"\xd0\x96\xf0\x9f\x94\x94\xff":
            decoder.feed(byte)
        _kana.expand(0x30AC, is_mark)
        _glyphs.copy(0x416, buffer)
        return plain(compose(canonical(0x435), 0x308)) + _rom_a00.code(0xB0)

    look_up()
    with no_allocation():
        result = look_up()
    equal(result, ord("e") + 0xDF)
