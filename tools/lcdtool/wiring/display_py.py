"""Write the display.py of a wiring, after which `from display import lcd` works."""

from collections.abc import Collection

from lcdtool.wiring import boards
from lcdtool.wiring.plan import Wiring

_I2C_HZ = "100_000"  # all that a PCF8574 is rated for
_SHAPES = {"16x1-linear": "linear=True", "8x1-tall": "tall=True", "16x1-tall": "tall=True"}


def source(wiring: Wiring, absent: Collection[int] = ()) -> str:
    """`absent` is the GPIOs that the board cannot use."""
    model, pins = wiring.model, wiring.gpios(absent)
    graphic = model.layout == "graphic"
    options = [f"reset={pins.pop('reset')}"] if "reset" in pins else []
    if wiring.rom != "A00" and not graphic:
        options.append(f'rom="{wiring.rom}"')
    if wiring.module in _SHAPES:
        options.append(_SHAPES[wiring.module])

    if wiring.adapter:
        bus, (kind, made) = wiring.adapter.kind.upper(), link(wiring)
        variable = kind.removeprefix("Soft").lower()
        arguments = [f"{variable},", *_backpack_arguments(wiring)]
        machine = [f"from machine import {', '.join(sorted((kind, 'Pin')))}", ""]
        remark = "  # miso stays unconnected" if "miso" in pins else ""
        setup = [f"{variable} = {made}{remark}"]
    else:
        bus, arguments, machine, setup = "Parallel", _parallel_arguments(wiring, pins), [], []

    if wiring.module in boards.module_names():
        display = f"lcd{wiring.module}"
        imports = [f"from lcd import {bus}", f"from lcd.modules import {display}"]
    else:
        display = "GraphicLCD" if graphic else "CharLCD"
        imports = [f"from lcd import {bus}, {display}"]
        size = [f"cols={model.width}", f"rows={model.height}"]
        options[:0] = [f"width={model.width}"] if graphic else size
    lines = [
        f"# The {wiring.module} module on the {wiring.profile['title']}, by GPIO number.",
        "# Edit it to match your wiring: deploy leaves a changed file alone.",
        *(f"# {tie}" for tie in wiring.ties(absent)),
        *machine,
        *imports,
        "",
        *setup,
        f"lcd = {display}(",
        f"    {bus}(",
        *(f"        {argument}" for argument in arguments),
        "    ),",
        *(f"    {option}," for option in options),
        ")",
    ]
    return "\n".join(lines) + "\n"


def link(wiring: Wiring) -> tuple[str, str]:
    """The class in `machine` of the bus to a backpack, and the call that makes it."""
    gpios = wiring.link
    pins = ", ".join(f"{name}=Pin({gpio})" for name, gpio in gpios.items() if name != "latch")
    if "latch" in gpios:
        # It takes any pins on every port, and the register gets only a byte at a time.
        return "SoftSPI", f"SoftSPI({pins})"
    block = 0
    if "RP2040" in wiring.profile["chips"]:
        # An RP2's pins go round in fours: SDA and SCL of I2C0, and then of I2C1.
        block, role = divmod(gpios["sda"] % 4, 2)
        if role or gpios["scl"] % 4 != 2 * block + 1:
            return "SoftI2C", f"SoftI2C({pins}, freq={_I2C_HZ})"
    return "I2C", f"I2C({block}, {pins}, freq={_I2C_HZ})"


def _backpack_arguments(wiring: Wiring) -> list[str]:
    assert wiring.adapter
    if "latch" in wiring.link:
        arguments = [f"latch={wiring.link['latch']},"]
    else:
        address = wiring.adapter.address
        arguments = [f"address=0x{address:02X},"] if address else []
        arguments.append(f"freq={_I2C_HZ},")
    outputs = wiring.outputs()
    if isinstance(outputs, dict):
        keywords = ", ".join(f"{name}={pins}" for name, pins in outputs.items())
        arguments.append(f"pins=dict({keywords}),  # the chip's outputs")
    elif outputs != "default":
        arguments.append(f'{"backlight" if wiring.adapter.native else "pins"}="{outputs}",')
    return arguments


def _parallel_arguments(wiring: Wiring, pins: dict[str, tuple[int, ...]]) -> list[str]:
    remarks = {
        "data": f"DB{8 - len(pins['data'])} to DB7",
        "rw": "leave out if R/W is tied to ground",
        "cs": ", ".join(f"CS{number + 1}" for number in range(len(pins.get("cs", ())))),
        "backlight": "through a transistor",
    }
    arguments = [
        f"{keyword}={value}," + (f"  # {remarks[keyword]}" if keyword in remarks else "")
        for keyword, value in pins.items()
    ]
    if "rw" in pins:
        arguments.append("# True polls the busy flag and allows reads.")
        if wiring.model.volts == 5:
            arguments.append("# A 5 V module like this one needs a level shifter for that.")
        arguments.append("readable=False,")
    return arguments
