"""A microcontroller board: a clock, pins, and the modules wired to them."""

from lcdsim import backpacks, standins
from lcdsim.chips import CHIPS
from lcdsim.clock import Clock
from lcdsim.device import Device
from lcdsim.faults import Faults
from lcdsim.gpio import Bank
from lcdsim.native import CONTROLLERS
from lcdsim.rules import Log
from lcdsim.serial import I2CBus, SPIBus
from lcdsim.signals import ENABLES, RESET
from lcdsim.wiring import wire

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from lcdsim.character import CharacterModule
    from lcdsim.graphic import GraphicModule
    from lcdsim.standins.pin import Pin


class Board(Clock):
    """A board whose time passes only in Pin calls, register accesses, ticks and sleeps.

    `pin_ns`, `register_ns` and `ticks_ns` are what those cost. `sleep` names whose `sleep_us` it
    has. `chip` decides the pins, `machine.mem32`, `sys.platform` and `sys.implementation._machine`.
    `ticks_start` is the first value of `ticks_us()`.
    """

    # Set by a test harness, to collect the log of every board that is made.
    logs: list[Log] | None = None

    def __init__(
        self,
        *,
        pin_ns: int = 2000,
        sleep: str = "rp2",
        chip: str = "generic",
        seed: int = 1,
        ticks_ns: int = 1000,
        register_ns: int = 8,
        ticks_start: int = 0,
    ) -> None:
        if sleep not in ("rp2", "esp32", "exact"):
            raise ValueError("sleep must be 'rp2', 'esp32' or 'exact'")
        if chip not in CHIPS:
            raise ValueError(f"chip must be one of {', '.join(sorted(CHIPS))}")
        if ticks_ns < 1:
            raise ValueError("ticks_ns must be 1 or more, or a loop that waits would never end")
        super().__init__()
        self.pin_ns = pin_ns
        self.sleep = sleep
        self.chip = chip
        self.ticks_ns = ticks_ns
        self.register_ns = register_ns
        self.ticks_start = ticks_start
        self.hz: int = CHIPS[chip].hz
        self.bank = Bank(self, max(CHIPS[chip].gpios) + 1)
        self.pins: dict[int, Pin] = {}
        self.analog: dict[int, float] = {}  # by GPIO, as a share of full scale
        self.log = Log()
        self.violations = self.log.violations
        self.excused = self.log.excused
        self.modules: list[CharacterModule | GraphicModule] = []
        # Each module, and the GPIOs that let noise into it if they float.
        self.exposed: list[tuple[CharacterModule | GraphicModule, list[int]]] = []
        self.deep_sleep_hold = False
        self.rebooted = False
        self.i2c = I2CBus(self)
        self.spi = SPIBus(self)
        self.seed = seed
        if Board.logs is not None:
            Board.logs.append(self.log)

    def install(self) -> "Board":
        """Make `machine` and `time` this board's, and forget the firmware's modules."""
        standins.install(self)
        return self

    def uninstall(self) -> None:
        """Put the interpreter's own modules back."""
        standins.uninstall()

    def reboot(self) -> None:
        """Start the chip anew, as after deep sleep. The modules keep their power."""
        self.halt(None)
        self.bank.reset()
        self.set_hz(CHIPS[self.chip].hz)
        self.ticks_start = -(self.now // 1000)
        self.rebooted = True
        self.install()

    def set_hz(self, hz: int) -> None:
        """Change the processor's clock, and with it the cost of every call."""
        self.pin_ns = round(self.pin_ns * self.hz / hz)
        self.register_ns = round(self.register_ns * self.hz / hz)
        self.ticks_ns = max(round(self.ticks_ns * self.hz / hz), 1)
        self.hz = hz

    def attach(self, name: str, **options: "Any") -> "CharacterModule | GraphicModule":
        """Power a module now, wired to this board; the options are those of `lcdsim.wire`."""
        module = self._power(name, options)
        for gpio in module.gpios:
            self.connect(gpio, module.cable)
        lines = module.cable.pins
        self.exposed.append((module, [gpio for gpio in lines if lines[gpio] & (ENABLES | RESET)]))
        return module

    def attach_backpack(
        self,
        name: str,
        kind: str = "pcf8574",
        *,
        address: int | None = None,
        latch: int | None = None,
        pins: "str | dict[str, Any]" = "default",
        **options: "Any",
    ) -> "CharacterModule | GraphicModule":
        """Power a character module now, on a backpack or with I2C of its own."""
        lines = backpacks.pin_map(kind, pins)
        if kind in CONTROLLERS:
            if name in ("40x4", "128x64", "192x64"):
                raise ValueError(f"an {kind} cannot drive a {name}")
            # The parallel lines are inside the chip, and never move.
            lines = {"rs": 0, "e": 1, "data": range(2, 6), "controller": CONTROLLERS[kind]}
            module = self._power(name, dict(options, **lines))
            backpacks.mount_native(self, module, address, str(pins))
            return module
        inverted = 0 if lines.pop("backlight_active", 1) else 1 << lines["backlight"]
        if name == "8x2":
            lines["rw"] = None
        # The backpack's chip runs from the module's supply.
        module = self._power(name, dict(options, level_shifter=True, **lines))
        module.backpack = backpacks.mount(self, module, kind, inverted, address, latch)
        if kind == "hc595" and latch is not None:
            self.exposed.append((module, [latch]))
        return module

    def detach(self, module: "CharacterModule | GraphicModule") -> None:
        """Take a module that is on GPIOs or on I2C off the board."""
        self.modules.remove(module)
        self.exposed = [entry for entry in self.exposed if entry[0] is not module]
        for gpio in module.gpios:
            self.bank.disconnect(gpio, module.cable)
        for address, device in list(self.i2c.devices.items()):
            if device in (module.backpack, module.light):
                del self.i2c.devices[address]

    def connect(self, gpio: int, device: Device) -> None:
        if gpio not in CHIPS[self.chip].gpios:
            raise ValueError(f"the {self.chip} chip has no GPIO {gpio}")
        self.bank.connect(gpio, device)

    def level(self, gpio: int) -> int | None:
        """What the board drives on a pin; None if it is an input."""
        return self.bank.levels[gpio]

    def duty(self, gpio: int) -> float:
        """The share of the time for which the board drives a pin high."""
        duty = None if self.bank.held[gpio] else self.bank.duties[gpio]
        return float(self.level(gpio) or 0) if duty is None else duty

    def _power(self, name: str, options: "dict[str, Any]") -> "CharacterModule | GraphicModule":
        options = dict({"now": self.now, "seed": self.seed + 1000 * len(self.modules)}, **options)
        module = wire(name, log=self.log, **options)
        module.faults = Faults(module.cable, self)
        self.modules.append(module)
        return module
