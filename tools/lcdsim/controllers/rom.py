"""What each code of the character ROMs shows."""

_ASCII = [chr(code) for code in range(0x20, 0x7F)]
_by_picture: dict[bytes, str] = {}


def characters(name: str) -> list[str]:
    """The text of all 256 codes; a space for CGRAM and for blank ones."""
    table = [" "] * 0x20 + _ASCII + [" "] * 0x81
    if name == "A00":
        table[0x5C] = "¥"
        table[0x7E:0x80] = list("→←")
        table[0xA1:0xE0] = [chr(point) for point in range(0xFF61, 0xFFA0)]
        table[0xE0:0xF0] = list("αäβεμσρg√") + ["⁻¹"] + list("jˣ¢Ⱡñö")
        table[0xF0:0x100] = list("pqθ∞ΩüΣπ") + ["x̄"] + list("y千万円÷ █")
    elif name == "A02":
        table[0x10:0x20] = list("▶◀“”⏫⏬●↵↑↓→←≤≥▲▼")
        table[0x7F] = "⌂"
        table[0x80:0x90] = list("БДЖЗИЙЛПУЦЧШЩЪЫЭ")
        table[0x90:0xA0] = list("α♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩")
        table[0xA0:0xB0] = list("‖¡¢£¤¥¦§ƒ©ª«ЮЯ®‘")
        table[0xB0:0x100] = [chr(point) for point in range(0xB0, 0x100)]
        table[0xB4], table[0xB8], table[0xD8], table[0xF8] = "₧", "ω", "Φ", "φ"
    elif name == "cyrillic":  # the codes that no two sources agree on are left blank
        table[0x5C] = "¢"
        table[0x7B:0x7F] = list("    ")
        table[0xA0:0xC8] = list("БГЁЖЗИЙЛПУФЧШЪЫЭЮЯбвгёжзийклмнптчшъыьэюя")
        table[0xD9:0xDB] = list("↑↓")
        table[0xE0:0xE7] = list("ДЦЩдфцщ")
    else:
        raise ValueError(f"rom must be 'A00', 'A02' or 'cyrillic', not {name!r}")
    return table


def picture(character: str) -> bytes:
    """The eight rows of a ROM character."""
    if character == " ":
        return bytes(8)
    from lcdsim.controllers.dots import DOTS

    return DOTS[character]


def recognise(rows: tuple[int, ...]) -> str | None:
    """The character that has these dots; of look-alikes, the lowest code point."""
    if not _by_picture:
        from lcdsim.controllers.dots import DOTS

        for character in sorted(DOTS, reverse=True):
            _by_picture[DOTS[character]] = character
    return None if any(rows[8:]) else _by_picture.get(bytes(rows[:8]))
