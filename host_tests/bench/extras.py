"""What the optional parts cost."""

from bench.figure import Figure
from bench.rig import CHARACTER, GRAPHIC, Rig, WrongGlass, bus, on_path
from bench.speed import as_released

TUNED_20X4 = f"from lcd import CharLCD, Parallel\nlcd = CharLCD({bus(CHARACTER, 'tuned')}, 20, 4)"
FORTY = "Forty characters of text fill two lines."


def upkeep(uf2, files):
    rig = Rig(uf2, files, "20x4", **CHARACTER)
    rig.run(TUNED_20X4)
    rig.run("lcd.recover()\nlcd.show('21.5 °C é')")
    recovery = rig.ms("lcd.recover()")
    unicode = rig.ms("lcd.show('21.6 °C é')")
    rig.expect([row.ljust(20) for row in ("21.6 °C é", "", "", "")])
    target = as_released("tuned", None, 3.53)
    return [
        Figure("20x4, one cell changed, Unicode text", "tuned", unicode, "ms", 0.1, target),
        Figure("20x4, recover()", "tuned", recovery, "ms"),
    ]


def less_ram(uf2, files, path):
    figures, wired = [], bus(GRAPHIC, path)
    for name, made, shown, target in (
        (
            "compare=False",
            f"from lcd import GraphicLCD\nlcd = GraphicLCD({wired}, compare=False)",
            "lcd.fill(1); lcd.show()",
            as_released(path, 43.78, 10.59),
        ),
        (
            "PagedLCD",
            f"from lcd.paged import PagedLCD\nlcd = PagedLCD({wired})",
            "lcd.show(lambda canvas: canvas.fill(1))",
            as_released(path, 45.12, 12.21),
        ),
    ):
        rig = Rig(uf2, files, "128x64", **GRAPHIC)
        heap = rig.heap(f"from lcd import Parallel\n{made}\n{shown}")
        for controller in rig.module.chips:
            controller.ram[:] = bytes(512)  # so that the timed frame has to arrive too
        frame = rig.ms(shown)
        rig.expect(b"\xff" * 1024)
        on_path(rig, path)
        figures += [
            Figure(f"heap, {name}", path, heap, "B"),
            Figure(f"128x64 frame, {name}", path, frame, "ms", 7.9, target),
        ]
    return figures


def widgets(uf2, files):
    rig = Rig(uf2, files, "20x4", **CHARACTER)
    rig.run(TUNED_20X4 + "\nlcd.show('█')")
    figures = []
    for name, first, update in (
        ("Bar", "(lcd, 0, 0)\nwidget.show(50)\nwidget.show(51)", "widget.show(52)"),
        ("BigDigits", "(lcd, 0, 1)\nwidget.show('12:34')", "widget.show('12:35')"),
        ("Marquee", f"(lcd, 0, 3)\nwidget.show({FORTY!r})\nwidget.step()", "widget.step()"),
    ):
        heap = rig.heap(f"from lcd.{name.lower()} import {name}\nwidget = {name}{first}")
        before = rig.module.codes()
        took = rig.ms(update)
        if rig.module.codes() == before:
            raise WrongGlass(f"{update} changed nothing")
        figures += [
            Figure(f"heap, a {name} on top", "tuned", heap, "B"),
            Figure(f"20x4, a step of a {name}", "tuned", took, "ms"),
        ]
    return figures


def gpio_lcd(uf2, files, path, module="gpio_lcd"):
    """A python_lcd program, on the compat modules or on the peer's."""
    if path == "portable":  # GpioLcd has no `fast` option
        files = {name: code for name, code in files.items() if "rp2040" not in name}
    rig = Rig(uf2, files, "20x4", **CHARACTER)
    rig.board.run_for(0.05)  # python_lcd counts on the module having had power for a while
    heap = rig.heap(
        f"from machine import Pin\nfrom {module} import GpioLcd\n"
        "lcd = GpioLcd(Pin(0), Pin(1), d4_pin=Pin(2), d5_pin=Pin(3), d6_pin=Pin(4), d7_pin=Pin(5),"
        " num_lines=4, num_columns=20)"
    )
    at_once = rig.ms(f"lcd.putstr({FORTY!r})")
    singly = rig.ms(f"for letter in {FORTY!r}: lcd.putchar(letter)")
    rig.expect([FORTY[:20], FORTY[20:]] * 2)
    every = rig.ms(f"lcd.putstr({FORTY.upper() * 2!r})")
    rig.expect([FORTY[:20].upper(), FORTY[20:].upper()] * 2)
    return [
        Figure("heap, GpioLcd", path, heap, "B"),
        Figure("GpioLcd, putstr of 40 characters", path, at_once, "ms", 4.0),
        Figure("GpioLcd, putstr of 80 characters", path, every, "ms", 8.1),
        Figure("GpioLcd, 40 calls of putchar", path, singly, "ms", 4.0),
    ]
