"""The board's end of `lcdtool doctor`."""

import sys

from machine import Pin

import lcd

if False:
    from typing import Any

    from lcd._diagnose_target import Target

_BUSES = ("Parallel", "PCF8574", "MCP23008", "HC595")


class Patient:
    """What display.py makes: a display, or else the bus that it got as far as.

    `error` is what display.py raised, or None.
    """

    def __init__(self) -> None:
        self.error: "Exception | None" = None
        self._calls: "list[tuple[Any, tuple[Any, ...], dict[str, Any]]]" = []
        names = _BUSES + ("CharLCD", "GraphicLCD")
        kinds = [getattr(lcd, name) for name in names] + [lcd.paged.PagedLCD]
        originals = [self._record(kind) for kind in kinds]
        sys.modules.pop("display", None)
        try:
            __import__("display")
        except Exception as error:
            self.error = error
        finally:
            for kind, original in zip(kinds, originals):
                kind.__init__ = original
        self.target: "Any" = None
        self.reset = None
        self.size = [16, 2]
        self._bus_options: "dict[str, Any]" = {}
        self._choose()

    def _record(self, kind: "Any") -> "Any":
        """The arguments of a constructor that fails are to be had in no other way."""
        original = kind.__init__

        def init(made: "Any", *args: "Any", **options: "Any") -> None:
            self._calls.append((made, args, options))
            original(made, *args, **options)

        kind.__init__ = init
        return original

    def _choose(self) -> None:
        """The display named `lcd`, or else the last one that was tried."""
        tried = [call for call in self._calls if type(call[0]).__name__ not in _BUSES]
        named = getattr(sys.modules.get("display"), "lcd", None)
        if not tried:
            return
        display, args, options = ([call for call in tried if call[0] is named] or tried)[-1]
        bus = args[0] if args else options.get("bus")
        for made, _, bus_options in self._calls:
            if made is bus:
                self._bus_options = bus_options
        if "_due" in display.__dict__:
            self.target = display
        elif isinstance(self.error, OSError):
            self.target, self.reset = bus, options.get("reset")
            if isinstance(display, lcd.CharLCD):
                self.size = [options.get("cols", 16), options.get("rows", 2)]
                self.size[: len(args) - 1] = args[1:]

    def borrow(self) -> "Target":
        return lcd._diagnose_target.Target(self.target, self.reset)

    def facts(self) -> "dict[str, Any]":
        error = self.error and "%s: %s" % (type(self.error).__name__, self.error)
        if self.target is None:
            return {"error": error}
        bus = self.borrow().bus
        return {
            "error": error,
            "display": None if self.target is bus else repr(self.target),
            "readable": bool(bus._read),
            "tuned": bus.fast,
            "why": None if bus.fast else self._why_portable(bus),
        }

    def _why_portable(self, bus: "Any") -> str:
        if not sys.implementation._machine.endswith("with RP2040"):
            return "the tuned path is for the RP2040"
        if not hasattr(bus, "_pins"):
            return "a backpack has no tuned path"
        if not self._bus_options.get("fast", True):
            return "display.py gives fast=False"
        gpios = [None] + [Pin(gpio) for gpio in range(30)]
        if any(pin not in gpios for pin in bus._pins[:2] + bus._pins[3:]):
            return "a pin is not one of the RP2040's own GPIOs"
        for name in ("lcd._kernel_rp2040", "lcd._poll_rp2040"):
            try:
                __import__(name)
            except ImportError:
                return "%s is not installed: run lcdtool deploy" % name
            except (SyntaxError, ValueError) as error:
                return "this firmware cannot load the native code of %s (%s)" % (name, error)
        return "for no reason that can be found"
