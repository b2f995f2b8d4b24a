"""Check a Parallel bus's wiring, claim its pins and choose how to drive them."""

import sys
from time import ticks_diff, ticks_us

from machine import Pin
from micropython import const

import lcd

if False:
    from typing import Any

    from lcd_types import Output

    from lcd._parallel import Parallel

_CALLS = const(16)
# With Pin calls this slow, every edge is far enough from the last one without any pause.
_UNHURRIED_NS = const(1800)


def build(
    bus: "Any",
    rs: "Any",
    e: "Any",
    data: "Any",
    rw: "Any",
    cs: "Any",
    cs_active: int,
    backlight: "Any",
    readable: bool,
    fast: bool,
) -> None:
    e, data, cs = group(e), group(data), () if cs is None else group(cs)
    if len(data) not in (4, 8):
        raise ValueError("data must be 4 pins (DB4..DB7) or 8 (DB0..DB7), not %d" % len(data))
    if len(e) not in (1, 2) or cs and len(e) == 2:
        raise ValueError("e must be one pin, or a pair on a 40x4 module, which has no cs")
    if len(cs) > (3 if len(data) == 8 else 0):
        raise ValueError("cs is for graphic modules, which have 8 data pins and up to 3 selects")
    if cs_active not in (0, 1):
        raise ValueError("cs_active must be 0 or 1")
    if readable and rw is None:
        raise ValueError("readable=True needs the rw pin")
    names = ["rs", "rw", "backlight"] + ["e"] * len(e) + ["cs"] * len(cs)
    names += ["data (DB%d)" % bit for bit in range(8 - len(data), 8)]
    pins: "tuple[Any, ...]" = ()
    for name, pin in zip(names, (rs, rw, backlight) + e + cs + data):
        unused = pin is None and name in ("rw", "backlight")
        pins += (None if unused else resolve(name, pin, pins),)
        if readable and "data" in name and not hasattr(pins[-1], "init"):
            raise TypeError("%s needs an init method, to be turned round for reading" % name)

    bus._pins = pins
    bus._wide = len(data) == 8
    bus._chips = len(cs) or len(e)
    bus._since = bus._owed_us = 0
    bus._read = None
    outputs = tuple(
        pin if pin is None or type(pin) is Pin else lcd._paced.wrap(pin) for pin in pins
    )
    bus._rs = outputs[0]
    bus._e = outputs[3 : 3 + len(e)] * (3 if cs else 1)
    bus._cs = outputs[3 + len(e) : -len(data)]
    bus._data = outputs[-len(data) :]
    bus._selects = b"\1\2\4" if cs_active else b"\6\5\3"
    if readable:
        lcd._parallel_reading.init(bus)
    reset(bus)
    if backlight is not None:
        drive(pins[2], 1)

    call_ns = min(map(measure, bus._e + bus._data))
    # Of the calls that come before E falls. A third is held back, in case the clock is raised.
    bus._lead_us = max(call_ns, 0) * (8 if bus._wide else 1) * 2 // 3000
    if call_ns < _UNHURRIED_NS:
        bus._e = tuple(map(lcd._paced.delay, bus._e))
    on_rp2040 = sys.implementation._machine.endswith("with RP2040")
    send = fast and on_rp2040 and lcd._setup_tuned.build(bus)
    bus.fast = bool(send)
    bus._send = bind(bus, send or (lcd._eight_bit if bus._wide else lcd._four_bit).send)
    if readable and not send:
        bus._write, bus._send = bus._send, bind(bus, lcd._parallel_reading.send)


def bind(bus: "Any", func: "Any") -> "Any":
    """`func` as a method of one bus. Only a class can bind, and a closure would allocate."""
    type(bus)._run = func
    return bus._run


def resolve(name: str, pin: "Any", pins: "tuple[Any, ...]") -> "Any":
    """The object for an output pin, which must not be among `pins`. Nothing moves."""
    if isinstance(pin, (int, str)):
        try:
            pin = Pin(pin)
        except ValueError:
            raise ValueError("%s: this board has no pin %r" % (name, pin))
    elif not hasattr(pin, "value"):
        raise TypeError("%s must be a GPIO number or a Pin-like object" % name)
    if pin in pins:
        raise ValueError("%s is on a pin that another signal has" % name)
    chip = sys.implementation._machine
    input_only: "Any" = (46,) if "with ESP32-S2" in chip or "with ESP32S2" in chip else ()
    for part in ("with ESP32-PICO", "with ESP32-D", "with ESP32-U"):
        if part in chip or chip.endswith(" with ESP32"):
            input_only = range(34, 40)
    for number in input_only:
        if pin is Pin(number):
            raise ValueError("%s: GPIO %d is input only" % (name, number))
    return pin


def drive(pin: "Any", value: int, pull: int | None = None) -> None:
    """Make a pin an output without a glitch."""
    pin.value(value)
    if hasattr(pin, "init"):
        pin.init(*((Pin.OUT,) if pull is None else (Pin.OUT, pull)))
        pin.value(value)


def reset(bus: "Parallel") -> None:
    """Bring the lines to rest from any state, in the order that no module can object to."""
    pins, data = bus._pins, -8 if bus._wide else -4
    selects = data - len(bus._cs)
    for lines in (pins[3:selects], pins[:2] + pins[selects:data], pins[data:]):
        start = ticks_us()
        while ticks_diff(ticks_us(), start) < 3:
            pass
        for pin in lines:
            if pin is not None:
                # Pull-ups make an absent module read as busy.
                drive(pin, 0, Pin.PULL_UP if bus._read and pin in pins[data:] else None)


def group(pins: "Any") -> "tuple[Any, ...]":
    return tuple(pins) if isinstance(pins, (tuple, list, range)) else (pins,)


def measure(pin: "Output") -> int:
    """The least that one of the bus's Pin calls takes, in ns. Interrupts only add to a try."""
    loop_us = calls_us = 1_000_000
    for byte in range(3):
        start = ticks_us()
        for _ in range(_CALLS):
            pass
        middle = ticks_us()
        for _ in range(_CALLS):
            pin(byte & 128)
        end = ticks_us()
        calls_us = min(calls_us, ticks_diff(end, middle))
        loop_us = min(loop_us, ticks_diff(middle, start))
    return (calls_us - loop_us - 2) * 1000 // _CALLS
