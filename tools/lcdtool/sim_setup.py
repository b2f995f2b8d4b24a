"""What a simulation is wired as, and the display.py that goes with it."""

import re
from dataclasses import dataclass
from typing import Any

import lcdsim
from lcdsim.backpacks import pin_map
from lcdsim.catalog import MODELS
from lcdsim.character import CharacterModule
from lcdsim.chips import CHIPS
from lcdsim.graphic import GraphicModule
from lcdtool import boards
from lcdtool.errors import ToolError

Module = CharacterModule | GraphicModule

_LATCH = 17
_SIGNALS = ("rs", "e", "data", "rw", "cs", "cs_active", "reset", "backlight", "latch")
_GROUPS = ("data", "cs")
# The simulated chip of each Pico. The ESP32 boards are named after theirs.
_PICOS = {"pico": "rp2040", "pico_w": "rp2040-w", "pico2": "rp2350", "pico2_w": "rp2350-w"}
_SHAPES = {"16x1-linear": ", linear=True", "8x1-tall": ", tall=True", "16x1-tall": ", tall=True"}


@dataclass(frozen=True)
class Setup:
    """The fields are the options of `lcdtool sim`, and take the same text."""

    module: str = "20x4"
    board: str = "pico"
    pins: str | None = None
    backpack: str | None = None
    rom: str = "A00"
    oscillator: str = "typical"
    level_shifter: bool = False
    pin_ns: int = 2000

    def job(self) -> dict[str, Any]:
        """The board and module, as `lcdsim.session` takes them."""
        return self._try()[0]

    def trial(self) -> Module:
        """The module, as it is when the power comes on."""
        return self._try()[1]

    def _try(self) -> tuple[dict[str, Any], Module]:
        if self.module not in MODELS:
            raise ToolError(f"there is no module {self.module!r}: choose from {', '.join(MODELS)}")
        boards.board_profile(self.board)
        chip = _PICOS.get(self.board, self.board)
        chip = chip if chip in CHIPS else "generic"
        sleep = "rp2" if self.board in _PICOS else "esp32"
        board: dict[str, Any] = {"chip": chip, "sleep": sleep, "pin_ns": self.pin_ns}
        options = {"rom": self.rom, "oscillator": self.oscillator}
        attach = "attach_backpack" if self.backpack else "attach"
        try:
            wiring = self._wiring() | options | {"level_shifter": self.level_shifter}
            # A trial here turns a wiring mistake into one line.
            trial = getattr(lcdsim.Board(**board), attach)(self.module, **wiring)
        except ValueError as error:
            raise ToolError(str(error))
        job: dict[str, Any] = {"board": board, "attach": attach, "module": self.module}
        job["wiring"] = wiring
        if not self.pins and not self.backpack:
            # A program that leaves these out is for a module on which they are tied.
            ties = {"rw": 0, "backlight": 1, "reset": 1}
            job["ties"] = [(wiring[name], ties[name]) for name in ties if name in wiring]
        return job, trial

    def describe(self) -> str:
        """The wiring, as the option that would give it."""
        if self.backpack:
            return f"--backpack {self.backpack}"
        words = [
            f"{name}={','.join(map(str, pins)) if isinstance(pins, tuple) else pins}"
            for name, pins in self._wiring().items()
        ]
        return f'--pins "{" ".join(words)}"'

    def display_source(self) -> str:
        known = self.module in boards.module_names()
        if known and not (self.pins or self.backpack) and self.rom == "A00":
            return boards.display_source(self.board, self.module)
        model, wiring = MODELS[self.module], self._wiring()
        if model.layout == "graphic":
            size, options = f"{model.width}", f", reset={wiring.pop('reset', None)}"
        else:
            size = f"{model.width}, {model.height}"
            options = f", rom={self.rom!r}{_SHAPES.get(self.module, '')}"
        bus = _backpack_source(wiring) if self.backpack else f"library.Parallel(**{wiring!r})"
        if known:
            display = f"library.modules.lcd{self.module}({bus}{options})"
        else:
            kind = "GraphicLCD" if model.layout == "graphic" else "CharLCD"
            display = f"library.{kind}({bus}, {size}{options})"
        return f"import machine\nimport lcd as library\nlcd = {display}\n"

    def _wiring(self) -> dict[str, Any]:
        pins = _parse_pins(self.pins) if self.pins else {}
        if self.backpack:
            profile = boards.board_profile(self.board)
            latch = _LATCH if _LATCH in profile["safe"] else profile["character"]["e"]
            return _backpack(self.backpack, pins, latch)
        if "latch" in pins:
            raise ToolError("latch is a pin of --backpack hc595")
        if pins:
            return _complete(pins)
        if self.module in boards.module_names():
            return boards.wiring(self.board, self.module)
        # The board's profile for the nearest module, and a free pin for a further chip.
        layout = MODELS[self.module].layout
        wiring: dict[str, Any] = boards.wiring(
            self.board, "128x64" if layout == "graphic" else "16x2"
        )
        if layout in ("dual", "graphic"):
            spare = wiring.pop("rw", None) or wiring.pop("backlight")
            name = "e" if layout == "dual" else "cs"
            wiring[name] = (wiring["e"], spare) if layout == "dual" else (*wiring["cs"], spare)
        return wiring


def _parse_pins(text: str) -> dict[str, Any]:
    """Read "rs=0 e=1 data=2-5"; also the arguments of `Parallel`, as in "rs=0, data=(2, 3)"."""
    before, *parts = re.split(r"(\w+)\s*=", text)
    if before.strip() or not parts:
        raise ToolError(f'--pins takes signals and GPIOs, as in "rs=0 e=1 data=2-5", not {text!r}')
    pins: dict[str, Any] = {}
    for name, value in zip(map(str.lower, parts[::2]), parts[1::2]):
        if name not in _SIGNALS:
            raise ToolError(
                f"--pins: there is no signal {name!r}; choose from {', '.join(_SIGNALS)}"
            )
        numbers: list[int] = []
        for word in re.findall(r"[^\s,()\[\]]+", value):
            if not (span := re.fullmatch(r"(\d{1,2})(?:-(\d{1,2}))?", word)):
                raise ToolError(f"--pins: {word!r} in {name} is not a GPIO number")
            first, last = int(span[1]), int(span[2] or span[1])
            numbers += range(first, last + 1) if first <= last else range(first, last - 1, -1)
        if name in pins or not numbers or len(numbers) > 1 and name not in (*_GROUPS, "e"):
            raise ToolError(
                f"--pins: give {name} once, with {'its pins' if name in _GROUPS else 'one pin'}"
            )
        pins[name] = tuple(numbers) if name in _GROUPS or len(numbers) > 1 else numbers[0]
    return pins


def _complete(pins: dict[str, Any]) -> dict[str, Any]:
    if missing := [name for name in ("rs", "e", "data") if name not in pins]:
        raise ToolError(f"--pins lacks {' and '.join(missing)}")
    return pins


def _backpack(text: str, pins: dict[str, Any], latch: int) -> dict[str, Any]:
    """Read "pcf8574,0x3F,mjkdz": a chip, then an address and a preset if they are wanted."""
    kind, *words = text.lower().replace(",", " ").split() or [""]
    wiring: dict[str, Any] = {"kind": kind, "pins": "default"}
    for word in words:
        if not word[0].isdigit():
            wiring["pins"] = word
        elif re.fullmatch(r"0x[0-7]?[0-9a-f]|[1-9]\d?", word) and 0x08 <= int(word, 0) < 0x78:
            wiring["address"] = int(word, 0)
        else:
            raise ToolError(f"--backpack: {word} is not an I2C address, such as 0x27")
    if kind == "hc595":
        wiring["latch"] = pins.pop("latch", latch)
    if pins.keys() & {"cs", "cs_active", "reset", "latch"}:
        raise ToolError("with this backpack, --pins takes rs, rw, e, data and backlight")
    wiring["pins"] = _complete(pins) if pins else pin_map(kind, wiring["pins"])
    return wiring


def _backpack_source(wiring: dict[str, Any]) -> str:
    if wiring["kind"] == "hc595":
        link = f"machine.SPI(0), {wiring['latch']}"
    else:
        link = f"machine.I2C(0, freq=100_000), {wiring.get('address')}"
    return f"library.{wiring['kind'].upper()}({link}, pins={wiring['pins']!r})"
