"""What every module has, whatever its glass: wires, a backlight and controllers."""

from lcdsim.common.rules import Log
from lcdsim.common.signals import LIGHT
from lcdsim.controllers.catalog import Model
from lcdsim.modules.cable import Cable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from lcdsim.modules.faults import Faults


class Module:
    # A board adds these.
    faults: "Faults"
    backpack: "Any" = None  # an expander, or a native controller's I2C interface
    light: "Any" = None  # a backlight chip

    def __init__(self, model: Model, cable: Cable, log: Log) -> None:
        self.model = model
        self.name: str = model.name
        self.cable = cable
        self.counts = cable.connector.counts
        self.violations = log.violations
        self.gpios = sorted(cable.pins)
        # For a host other than a Board, such as an emulator.
        self.drive = cable.drive
        self.output = cable.output
        self.sample = cable.sample

    @property
    def on(self) -> bool:
        """Whether every controller has its display on."""
        return all(chip.on for chip in self.cable.connector.chips)

    @property
    def backlight(self) -> float:
        """From 0.0 to 1.0; a backlight that has no pin is always lit."""
        if self.light:
            return max(self.light.color()) / 255
        connector = self.cable.connector
        damaged = self.cable.damage and self.cable.damage.lines() & LIGHT
        if self.cable.duty is not None and not damaged:
            return self.cable.duty
        return 1.0 if connector.levels & LIGHT or not connector.wired & LIGHT else 0.0

    def watch(self, callback: "Callable[[], object]") -> None:
        """Call `callback()` after each byte that a controller accepts."""
        self.cable.connector.watchers.append(callback)
