"""What every module has, whatever its glass: wires, a backlight and controllers."""

from lcdsim.catalog import Model
from lcdsim.connector import Connector
from lcdsim.device import Device
from lcdsim.rules import Log
from lcdsim.signals import DATA, LIGHT

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable


class Cable(Device):
    """The wires from the host's pins to a connector. `pins` maps each GPIO to its line's bit."""

    def __init__(self, connector: Connector, pins: dict[int, int], pull_ups: int) -> None:
        self.connector = connector
        self.pins = pins
        self.pull_ups = pull_ups
        self.levels = connector.idle  # at the host's end
        self.driven = 0
        self.duty: float | None = None
        self.probe: Callable[[int], None] | None = None

    def drive(self, gpio: int, level: int | None, now: int) -> None:
        bit = self.pins.get(gpio, 0)
        if level is None:
            self.driven &= ~bit
            self.levels = self.levels & ~bit | self.connector.idle & bit
        else:
            self.driven |= bit
            self.levels = self.levels | bit if level else self.levels & ~bit
        if bit & LIGHT:
            self.duty = None
        self.carry(now)

    def carry(self, now: int) -> None:
        """Bring `levels` and `driven` to the connector."""
        self.connector.apply(self.levels, self.driven, now)
        if self.probe:
            self.probe(now)

    def dim(self, gpio: int, duty: float) -> None:
        if self.pins[gpio] & LIGHT:
            self.duty = duty

    def answer(self, bit: int) -> int | None:
        """The level that the module drives on one line, at the host's end."""
        value = self.connector.output
        if value is None or not bit & DATA:
            return None
        return 1 if value & bit else 0

    def output(self, gpio: int) -> int | None:
        return self.answer(self.pins.get(gpio, 0))

    def pulls_up(self, gpio: int) -> bool:
        return self.pins.get(gpio, 0) & self.pull_ups != 0

    def sample(self, now: int, gpio: int | None = None) -> bool:
        if gpio is None or self.pins.get(gpio, 0) & DATA:
            return self.connector.sample(now)
        return True


class Module:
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
        connector = self.cable.connector
        if self.cable.duty is not None:
            return self.cable.duty
        return 1.0 if connector.levels & LIGHT or not connector.wired & LIGHT else 0.0

    def watch(self, callback: "Callable[[], object]") -> None:
        """Call `callback()` after each byte that a controller accepts."""
        self.cable.connector.watchers.append(callback)
