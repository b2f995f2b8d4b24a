"""Make a module, and join its lines to numbered pins."""

from lcdsim.common import signals
from lcdsim.common.noise import Noise
from lcdsim.common.rules import Log
from lcdsim.common.signals import CS1, E1, E2
from lcdsim.controllers.catalog import MODELS, STRICTEST, Model
from lcdsim.controllers.hd44780 import HD44780
from lcdsim.controllers.ks0108 import KS0108
from lcdsim.modules.cable import Cable
from lcdsim.modules.character import CharacterModule
from lcdsim.modules.connector import Connector
from lcdsim.modules.graphic import GraphicModule

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from lcdsim.controllers.controller import Controller


def wire(
    name: str,
    *,
    rs: int,
    e: "int | Iterable[int]",
    data: "Iterable[int]",
    rw: int | None = None,
    cs: "Iterable[int] | None" = None,
    cs_active: int = 1,
    reset: int | None = None,
    backlight: int | None = None,
    oscillator: str = "typical",
    rom: str = "A00",
    level_shifter: bool = False,
    timing: str | None = None,
    now: int = 0,
    seed: int = 1,
    log: Log | None = None,
    controller: type[HD44780] = HD44780,
) -> "CharacterModule | GraphicModule":
    """A module that was powered at `now` (ns), with its lines on these GPIO numbers."""
    if name not in MODELS:
        raise ValueError(f"no module {name!r}; there are {', '.join(sorted(MODELS))}")
    model = MODELS[name]
    if oscillator not in model.speeds:
        raise ValueError(f"oscillator must be one of {', '.join(sorted(model.speeds))}")
    if timing not in (None, "strictest"):
        raise ValueError("timing must be None or 'strictest'")
    enables = [e] if isinstance(e, int) else list(e)
    selects, data = list(cs or ()), list(data)
    _check(model, len(enables), len(data), len(selects), rw, reset)

    lines = [(rs, signals.RS), (rw, signals.RW), (reset, signals.RESET), (backlight, signals.LIGHT)]
    for gpios, first in ((data, 256 >> len(data)), (enables, E1), (selects, CS1)):
        lines += [(gpio, first << index) for index, gpio in enumerate(gpios)]
    pins: dict[int, int] = {}
    for gpio, bit in lines:
        if gpio in pins:
            raise ValueError(f"pin {gpio} is both {' and '.join(signals.names(pins[gpio] | bit))}")
        if gpio is not None:
            pins[gpio] = bit

    log = log or Log()
    parts = (model.speeds[oscillator], Noise(seed), log)

    def connect(
        chips: "Sequence[Controller]", routes: "dict[int, Sequence[Controller]]", pull_ups: int
    ) -> Cable:
        for chip in chips:
            chip.power_up(now)
        table = STRICTEST if timing else model.timing
        unsafe = model.volts > 3.6 and not level_shifter
        connector = Connector(table, chips, routes, sum(pins.values()), unsafe, log)
        return Cable(connector, pins, pull_ups)

    if model.layout == "graphic":
        panels = [KS0108(*parts) for _ in range(model.width // 64)]
        cable = connect(panels, _select_routes(panels, len(selects), cs_active), 0)
        return GraphicModule(model, cable, log, panels)
    chips = [controller(*parts) for _ in enables]
    cable = connect(chips, {E1: chips[:1], E2: chips[1:]}, signals.DATA | signals.RS | signals.RW)
    return CharacterModule(model, cable, log, chips, rom)


def _check(
    model: Model, enables: int, data: int, selects: int, rw: int | None, reset: int | None
) -> None:
    graphic = model.layout == "graphic"
    if enables != (2 if model.layout == "dual" else 1):
        problem = "two E lines" if model.layout == "dual" else "one E line"
    elif model.name == "8x2" and (rw is not None or data != 4):
        problem = "four data lines and no R/W"
    elif data != 8 and (graphic or data != 4):
        problem = "eight data lines" if graphic else "four or eight data lines"
    elif graphic and selects not in (2, model.width // 64):
        problem = "two chip selects" if model.width == 128 else "two or three chip selects"
    elif not graphic and (selects or reset is not None):
        problem = "no chip select and no reset line"
    else:
        return
    raise ValueError(f"the {model.name} module has {problem}")


def _select_routes(
    chips: list[KS0108], selects: int, active: int
) -> "dict[int, Sequence[Controller]]":
    routes: dict[int, Sequence[Controller]] = {}
    for levels in range(1 << selects):
        if selects < len(chips):
            chosen = chips[levels : levels + 1]  # a decoder: the selects are a number
        else:
            chosen = [chip for index, chip in enumerate(chips) if levels >> index & 1 == active]
        routes[E1 | levels * CS1] = chosen
    return routes
