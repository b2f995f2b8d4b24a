"""Buttons and a rotary encoder, which call functions such as a menu's."""

from sys import platform
from time import ticks_diff, ticks_ms

from machine import Pin
from micropython import const

if False:
    from collections.abc import Callable, Iterable, Mapping, Sequence
    from typing import Any

    from lcd._bus import PinSpec

_POLL_MS = const(10)
_INPUT_ONLY = const(34)  # an ESP32's first such GPIO, which a bus refuses and a button can use


class Buttons:
    """Debounced buttons. `actions` has a function for each pin, which a press of it calls.

    A pin is a GPIO number, a `Pin` or an expander's. Each button joins its pin to ground, and gets
    a pull-up; with `active=1`, to 3.3 V with a pull-down. Those whose pins are in `repeat` act
    again when held for `delay_ms`, and then every `repeat_ms`. After a press or a release, a button
    is not read for `debounce_ms`.
    """

    def __init__(
        self,
        actions: "Mapping[Any, Callable[[], object]]",
        *,
        repeat: "Sequence[PinSpec]" = (),
        active: int = 0,
        debounce_ms: int = 20,
        delay_ms: int = 500,
        repeat_ms: int = 100,
    ) -> None:
        if not (isinstance(actions, dict) and all(map(callable, actions.values()))):
            raise TypeError("actions must be a dict of pins and functions")
        if not isinstance(repeat, (tuple, list)) or set(repeat) - set(actions):
            raise ValueError("repeat must list pins that are in actions")
        if active not in (0, 1):
            raise ValueError("active must be 0 or 1")
        for ms in debounce_ms, delay_ms, repeat_ms:
            if type(ms) is not int or ms < 0:
                raise ValueError("debounce_ms, delay_ms and repeat_ms must be ints from 0")
        self._active, self._debounce_ms = active, debounce_ms
        self._delay_ms, self._repeat_ms = delay_ms, repeat_ms
        # For each: pin, function, whether it repeats, how often this press has acted, and when.
        self._buttons: "list[list[Any]]" = [
            [pin, actions[spec], spec in repeat, 0, ticks_ms()]
            for spec, pin in zip(actions, _inputs(actions, active))
        ]

    def poll(self) -> bool:
        """Call the functions that are due, and say if any were. Call it at least every 50 ms."""
        acted = False
        for button in self._buttons:
            pin, function, repeats, count, since = button
            now = ticks_ms()
            # After six days, the difference has wrapped round and is negative.
            elapsed = ticks_diff(now, since)
            if 0 <= elapsed < self._debounce_ms:
                continue
            pause = self._repeat_ms if count > 1 else self._delay_ms
            if pin.value() != self._active:
                if count:
                    button[3], button[4] = 0, now
            elif not count or (repeats and elapsed >= pause):
                button[3], button[4] = count + 1, now
                acted = True
                function()
        return acted

    async def run(self) -> None:
        """Poll for ever, as an asyncio task."""
        await _keep_polling(self)


class Encoder:
    """A rotary encoder, with its common pin on ground. `a` is also called CLK, and `b` DT.

    Interrupts count the clicks, so they are not lost while the program is busy. `poll` hands them
    to `turned(clicks)`, positive for clockwise. `edges` is how many changes of the two contacts
    make a click: 4, 2 or 1.
    """

    def __init__(
        self,
        a: "int | str | Pin",
        b: "int | str | Pin",
        turned: "Callable[[int], object] | None" = None,
        *,
        edges: int = 4,
    ) -> None:
        if turned is not None and not callable(turned):
            raise TypeError("turned must be a function")
        if edges not in (1, 2, 4):
            raise ValueError("edges must be 4, 2 or 1")
        self._a, self._b = _inputs((a, b), 0)
        if not (hasattr(self._a, "irq") and hasattr(self._b, "irq")):
            raise TypeError("a and b must be pins with interrupts")
        self._turned, self._edges = turned, edges
        self._clicks = self._reported = self._position = 0  # the last in edges
        self._direction = 1  # of the last click
        self._edge(None)
        self._reported = self._clicks  # where the knob stands at first is no turn
        for pin in self._a, self._b:
            try:
                pin.irq(self._edge, hard=True)  # a soft one waits for transfers and the collector
            except TypeError:
                pin.irq(self._edge)  # the ESP32 has no other

    def poll(self) -> int:
        """The clicks since the last call. If there are any, `turned` is called with them."""
        clicks = self._clicks - self._reported
        self._reported += clicks
        if clicks and self._turned:
            self._turned(clicks)
        return clicks

    async def run(self) -> None:
        """Poll for ever, as an asyncio task."""
        await _keep_polling(self)

    def _edge(self, pin: object) -> None:
        """Follow the contacts round their cycle. A bounce goes to and fro, and so cancels out."""
        a, b = self._a.value(), self._b.value()
        phase = 2 * (1 - b) + (a ^ b)  # clockwise from rest: A closes, B closes, A opens
        moved = (phase - self._position) & 3
        if moved == 2:  # an edge was missed, so the knob is fast, and has kept its direction
            self._position += 2 * self._direction
        elif moved:
            self._position += 1 if moved == 1 else -1
        while abs(ahead := self._position - self._clicks * self._edges) >= self._edges:
            self._direction = 1 if ahead > 0 else -1
            self._clicks += self._direction


def _inputs(specs: "Iterable[PinSpec]", active: int) -> "list[Any]":
    """The objects for some pins, pulled away from their `active` level once all are found good."""
    pins: "list[Any]" = []
    for spec in specs:
        try:
            pins.append(Pin(spec) if isinstance(spec, (int, str)) else spec)
        except ValueError:
            raise ValueError("this board has no pin %r" % spec)
        if not hasattr(pins[-1], "value"):
            raise TypeError("%r is not a GPIO number or a Pin" % (spec,))
        if pins.count(pins[-1]) > 1:
            raise ValueError("pin %r is given twice" % spec)
        if platform == "esp32" and isinstance(spec, int) and spec < _INPUT_ONLY:
            from lcd._bus import drop, reserved

            drop(reserved)
            reserved.check("pin", pins[-1])
    for pin in pins:
        if hasattr(pin, "init"):
            pin.init(Pin.IN, Pin.PULL_DOWN if active else Pin.PULL_UP)
    return pins


async def _keep_polling(control: "Buttons | Encoder") -> None:
    from asyncio import sleep_ms  # which the caller has loaded

    while True:
        control.poll()
        await sleep_ms(_POLL_MS)
