"""Read a wiring from the arguments that a program gives to a driver. Runs on MicroPython."""

import builtins

from lcdsim.standins.pin import Pin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    Wiring = dict[str, Any]  # the options of `attach`, or with "kind" those of `attach_backpack`


def overhear(listener: "Callable[[Any], None]", readers: "dict[str, Any] | None" = None) -> None:
    """Call `listener` before the constructor of one of the library's buses, or of a GpioLcd.

    `readers` names other classes of the library instead, each with what reads its arguments.
    """
    build, wanted = builtins.__build_class__, readers or _READERS

    def build_class(body: "Any", name: str, *bases: "Any") -> "Any":
        made = build(body, name, *bases)
        # Programs carry copies of GpioLcd, but their own PCF8574 is likely a keypad's.
        known = name in wanted and (name == "GpioLcd" or made.__module__.startswith("lcd."))
        if known and "__init__" in made.__dict__:
            made.__init__ = _telling(made.__init__, wanted[name], listener)
        return made

    builtins.__build_class__ = build_class  # type: ignore[assignment]


def _telling(init: "Any", reader: "Any", listener: "Callable[[Wiring], None]") -> "Any":
    def told(self: object, *args: object, **options: object) -> None:
        try:
            wiring = reader(*args, **options)
        except (TypeError, ValueError):
            pass  # a namesake, or a mistake that the driver names better
        else:
            listener(wiring)
        init(self, *args, **options)

    return told


def _gpios(pins: "Any") -> "Any":
    if isinstance(pins, (tuple, list, range)):
        return [_gpios(pin) for pin in pins]
    return Pin(pins)._gpio


def _lines(**pins: "Any") -> "Wiring":
    return {name: _gpios(pin) for name, pin in pins.items() if pin is not None}


def _parallel(*, rs: "Any", e: "Any", data: "Any", cs_active: int = 1, **more: "Any") -> "Wiring":
    optional = {name: more.get(name) for name in ("rw", "cs", "backlight")}
    wiring = _lines(rs=rs, e=e, data=data, **optional)
    return wiring if cs_active else dict(wiring, cs_active=0)


def _gpio_lcd(*args: "Any", **named: "Any") -> "Wiring":
    order = "rs enable d0 d1 d2 d3 d4 d5 d6 d7 rw backlight".split()
    pins = {name: named.get(name + "_pin") for name in order}
    pins.update(zip(order, args))
    data = [pins[name] for name in order[2:10] if pins[name] is not None]
    return _lines(
        rs=pins["rs"], e=pins["enable"], data=data, rw=pins["rw"], backlight=pins["backlight"]
    )


def _on_i2c(kind: str) -> "Callable[..., Wiring]":
    def read(i2c: object, address: int | None = None, **more: "Any") -> "Wiring":
        preset = more.get("pins") or more.get("backlight") or "default"
        return {"kind": kind, "address": address, "pins": preset}

    return read


def _hc595(spi: object, latch: object, *, pins: object = "default") -> "Wiring":
    return {"kind": "hc595", "latch": _gpios(latch), "pins": pins}


_READERS = {
    "Parallel": _parallel,
    "GpioLcd": _gpio_lcd,
    "PCF8574": _on_i2c("pcf8574"),
    "MCP23008": _on_i2c("mcp23008"),
    "AIP31068": _on_i2c("aip31068"),
    "ST7032": _on_i2c("st7032"),
    "HC595": _hc595,
}
