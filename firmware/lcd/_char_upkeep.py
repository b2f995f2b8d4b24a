"""Compare a character module with what it should show, and repair it."""

from micropython import const

import lcd

if False:
    from lcd._charlcd import CharLCD

_DATA = const(8)
_HOME = const(0x02)
_INCREMENT = const(0x06)
_FUNCTION = const(0x20)
_DDRAM = const(0x80)


def repair(display: "CharLCD") -> None:
    """Overwrite everything. There is no clear, so what was right does not flicker."""
    bus, wait_us = display._bus, display._wait_us
    font, clear_us, _ = display._config
    lcd._setup_hd44780.reset(bus, font, wait_us, clear_us)
    chips = (1 << bus._chips) - 1
    bus._send(bytes((_INCREMENT,)), 0, 1, 0, chips, wait_us)
    bus._send(bytes((_HOME,)), 0, 1, 0, chips, clear_us)
    shown = display._shown
    display._sending[:] = display._cells
    shown[:] = display._sending
    if display._cgram:
        display._cgram.dirty = 0xFF
        display._cgram.flush()
    for start, end, offset in display._runs:
        chip = 1 + (start + offset >> 7)
        bus._send(bytes((_DDRAM | start + offset,)), 0, 1, 0, chip, wait_us)
        bus._send(shown, start, end, 0, chip | _DATA, wait_us)


def intact(display: "CharLCD") -> bool:
    """Whether RAM holds what was sent. The modes cannot be read, so they are just sent again."""
    chip, cgram = display.chip, display._cgram
    for start, end, offset in display._runs:
        chip.select(start + offset >> 7)
        chip.set_ddram_address(start + offset & 0x7F)
        found = bytearray(end - start)
        chip.readinto(found)
        if found != display._shown[start:end]:
            return False
    for index in range(display._bus._chips if cgram else 0):
        chip.select(index)
        chip.set_cgram_address(0)
        found = bytearray(64)
        chip.readinto(found)
        if not cgram.matches(found):
            return False
    chip.select(None)
    chip._command(_FUNCTION | display._bus._wide << 4 | display._config[0])
    chip.entry_mode()
    chip.home()
    lcd._char_members.apply(display)
    return True
