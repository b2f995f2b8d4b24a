"""The wiring profiles in boards/, and the display.py that each pairing of them makes."""

import tomllib
from typing import Any

from lcdtool.errors import ToolError
from lcdtool.paths import BOARDS

Wiring = dict[str, int | tuple[int, ...]]

# The connector pin that a module must have for each optional keyword to apply.
_OPTIONAL = {"rw": "R/W", "backlight": "LEDK", "reset": "/RST"}
# RS, E and the data lines, and on a graphic module its two chip selects.
_FEWEST_PINS = {"character": 6, "graphic": 12}


def board_names() -> list[str]:
    return sorted(path.stem for path in BOARDS.glob("*.toml") if path.stem != "modules")


def module_names() -> list[str]:
    return list(_read("modules"))


def board_profile(board: str) -> dict[str, Any]:
    """`title`, `chips`, the `safe` GPIOs, and a table of pins for each kind of bus that fits."""
    if board not in board_names():
        raise ToolError(f"there is no board {board!r}: choose from {', '.join(board_names())}")
    return _read(board)


def module_profile(module: str) -> dict[str, Any]:
    """The kind of `bus`, the supply in `volts`, and the `connector` from pin 1 on."""
    modules = _read("modules")
    if module not in modules:
        raise ToolError(f"there is no module {module!r}: choose from {', '.join(modules)}")
    return modules[module]


def board_for(machine: str) -> str | None:
    """The board whose chip is the one in `sys.implementation._machine`, if there is one."""
    # Firmware spells these both with and without a hyphen, and may add "-RISCV".
    chip = machine.rpartition(" with ")[2].removesuffix("-RISCV").replace("-", "")
    return next((board for board in board_names() if chip in _read(board)["chips"]), None)


def wiring(board: str, module: str) -> Wiring:
    """GPIO numbers by keyword. All are `Parallel`'s but `reset`, which is the display's."""
    host, lcd = board_profile(board), module_profile(module)
    if lcd["bus"] not in host:
        raise ToolError(
            f"the {host['title']} has too few pins for the {module}: it has {len(host['safe'])} "
            f"that are safe to use, and the module needs {_FEWEST_PINS[lcd['bus']]}"
        )
    return {
        keyword: tuple(pins) if isinstance(pins, list) else pins
        for keyword, pins in host[lcd["bus"]].items()
        if keyword not in _OPTIONAL or _OPTIONAL[keyword] in lcd["connector"]
    }


def display_source(board: str, module: str) -> str:
    """The text of a display.py, after which `from display import lcd` works."""
    pins = wiring(board, module)
    options = [f"reset={pins.pop('reset')},"] if "reset" in pins else []
    remarks = {
        "data": "DB4 to DB7" if module_profile(module)["bus"] == "character" else "DB0 to DB7",
        "rw": "leave out if R/W is tied to ground",
        "cs": "CS1, CS2",
        "backlight": "through a transistor",
    }
    arguments = [
        f"    {keyword}={value}," + (f"  # {remarks[keyword]}" if keyword in remarks else "")
        for keyword, value in pins.items()
    ]
    if "rw" in pins:
        arguments.append("    # True polls the busy flag and allows reads.")
        if module_profile(module)["volts"] == 5:
            arguments.append("    # A 5 V module like this one needs a level shifter for that.")
        arguments.append("    readable=False,")
    lines = [
        f"# The {module} module on the {board_profile(board)['title']}, by GPIO number.",
        "# Edit it to match your wiring: deploy leaves a changed file alone.",
        "from lcd import Parallel",
        f"from lcd.modules import lcd{module}",
        "",
        f"lcd = lcd{module}(",
        *(f"    {line}" for line in ("Parallel(", *arguments, "),", *options)),
        ")",
    ]
    return "\n".join(lines) + "\n"


def _read(name: str) -> dict[str, Any]:
    try:
        return tomllib.loads((BOARDS / f"{name}.toml").read_text(encoding="utf-8"))
    except tomllib.TOMLDecodeError as error:
        raise ToolError(f"boards/{name}.toml: {error}")
