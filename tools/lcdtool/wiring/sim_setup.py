"""What a simulation is wired as, and the conditions that it runs under."""

from dataclasses import dataclass
from typing import Any

import lcdsim
from lcdsim.modules.character import CharacterModule
from lcdsim.modules.graphic import GraphicModule
from lcdtool.errors import ToolError
from lcdtool.wiring import boards
from lcdtool.wiring.plan import Wiring
from lcdtool.wiring.sim_wiring import pins_option

Module = CharacterModule | GraphicModule


@dataclass
class Setup(Wiring):
    """The fields are the options of `lcdtool sim`, and take the same text."""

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
        chip = boards.simulated_chip(self.board)
        sleep = "rp2" if chip.startswith("rp") else "esp32"
        board: dict[str, Any] = {"chip": chip, "sleep": sleep, "pin_ns": self.pin_ns}
        options = {"rom": self.rom, "oscillator": self.oscillator}
        attach = "attach_backpack" if self.backpack else "attach"
        wiring = self.attachment() | options | {"level_shifter": self.level_shifter}
        try:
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
        return pins_option(self.gpios())
