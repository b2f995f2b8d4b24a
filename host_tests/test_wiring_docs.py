"""The pin tables and the display.py in the manual are those of boards/."""

import re

import pytest

from lcdtool.paths import BOARDS
from lcdtool.wiring import boards, display_py
from lcdtool.wiring.plan import Wiring

DOCS = BOARDS.parent / "docs"
ORDER = ["pico", "esp32", "esp32-s3", "esp32-c3", "esp32-c6"]


def table(*rows):
    rows = [rows[0], ["---"] * len(rows[0]), *rows[1:]]
    lines = ["| " + " | ".join(map(str, row)) + " |\n" for row in rows]
    lines[1] = lines[1].replace(" ", "")
    return "".join(lines)


def connections(board, module):
    pins, supply = boards.wiring(board, module), f"{boards.module_profile(module)['volts']} V"
    lines = {"VSS": "GND", "VDD": supply, "LEDA": supply, "V0": "wiper", "VOUT": "potentiometer"}
    lines |= {
        "RS": pins["rs"],
        "E": pins["e"],
        "R/W": pins.get("rw"),
        "/RST": pins.get("reset", supply),
    }
    lines |= {f"DB{bit}": pin for bit, pin in enumerate(pins["data"], 8 - len(pins["data"]))}
    lines |= {f"CS{number}": pin for number, pin in enumerate(pins.get("cs", ()), 1)}
    return lines | {"LEDK": f"transistor on {pins.get('backlight')}"}


def pin_table(module):
    profile = boards.module_profile(module)
    names = [board for board in ORDER if profile["bus"] in boards.board_profile(board)]
    columns = [connections(board, module) for board in names]
    return table(
        ["Pin", "Signal", *(f"`{name}`" for name in names)],
        *(
            [number, signal, *(column.get(signal, "–") for column in columns)]
            for number, signal in enumerate(profile["connector"], 1)
        ),
    )


def board_table():
    profiles = {board: boards.board_profile(board) for board in ORDER}
    return table(
        ["Board", "Is", "GPIOs that are safe to use"],
        *([f"`{name}`", p["title"], str(p["safe"])[1:-1]] for name, p in profiles.items()),
    )


@pytest.mark.parametrize("module", boards.module_names())
def test_pin_table(module):
    sections = (DOCS / "wiring.md").read_text(encoding="utf-8").split("\n### ")
    [section] = [text for text in sections if module in text.partition("\n")[0].split(", ")]
    assert pin_table(module) in section, f"the table should read:\n{pin_table(module)}"


@pytest.mark.parametrize("signals", [["sda", "scl"], ["sck", "mosi", "latch", "miso"]])
def test_backpack_table(signals):
    columns = [boards.board_profile(board)["backpack"] for board in ORDER]
    wanted = table(
        ["Signal", *(f"`{name}`" for name in ORDER)],
        *([signal.upper(), *(column[signal] for column in columns)] for signal in signals),
    )
    assert wanted in (DOCS / "wiring.md").read_text(encoding="utf-8"), wanted


def test_board_table():
    assert sorted(ORDER) == boards.board_names()
    text = (DOCS / "wiring.md").read_text(encoding="utf-8")
    assert board_table() in text, f"the table should read:\n{board_table()}"


@pytest.mark.parametrize(
    "page", ["buses", "characters", "diagnosis", "graphics", "instructions", "python-lcd", "wiring"]
)
def test_an_example_with_pins_gives_the_esp32s_too(page):
    text = (DOCS / f"{page}.md").read_text(encoding="utf-8")
    blocks = re.findall(r"^```python\n(.*?)^```", text, re.M | re.S)
    wired = [block for block in blocks if re.search(r"Parallel\(|Pin\(|I2C\(", block)]
    assert wired
    for block in wired:
        said = re.search(r"^# A Pico's pins\. An ESP32's:(?:\n#)? (.*)", block, re.M)
        assert said, block
        pins = eval(f"dict({said[1]})", {"Pin": int})
        if "I2C(" in block:
            assert {pins["sda"], pins["scl"]} <= set(boards.board_profile("esp32")["safe"])
            assert re.search(r"I2C\(.*sda=.*scl=.*freq=100_000", block)
        else:
            profile = boards.wiring("esp32", "128x64" if "128x64" in block else "20x4")
            assert pins.items() <= profile.items()
            assert pins.keys() >= profile.keys() & set(re.findall(r"(\w+)=", block))


def test_display_py():
    text = (DOCS / "install.md").read_text(encoding="utf-8")
    assert display_py.source(Wiring("20x4", "pico")) in text
    assert display_py.source(Wiring("16x2", backpack="pcf8574")) in text
