"""Check a character display's geometry, and map its cells to DDRAM."""

import lcd

if False:
    from typing import Any

    from lcd._charlcd import CharLCD


def build(
    self: "CharLCD",
    bus: "Any",
    cols: int,
    rows: int,
    *,
    rom: str = "A00",
    wrap: bool = True,
    linear: bool = False,
    tall: bool = False,
    wait_us: int = 100,
    clear_us: int = 4100,
) -> None:
    if type(cols) is not int or type(rows) is not int:
        raise TypeError("cols and rows must be ints")
    size = cols, rows
    if not 1 <= cols <= 40 or rows not in (1, 2, 4):
        raise ValueError("no HD44780 module is %dx%d: cols go to 40, rows are 1, 2 or 4" % size)
    if tall and rows != 1:
        raise ValueError("a %dx%d cannot be tall: 5x10 dots exist only in one row" % size)
    if linear and rows != 1:
        raise ValueError("a %dx%d cannot be linear: that is for modules of one row" % size)
    if rom not in ("A00", "A02"):
        raise ValueError('rom must be "A00" or "A02"')
    chips = 2 if cols * rows > 80 else 1
    if getattr(bus, "_chips", chips) != chips:
        if chips == 2:
            raise ValueError("a %dx%d has two controllers: e must be a pair of pins" % size)
        raise ValueError("a %dx%d has one controller: e must be one pin, with no cs" % size)

    # Where each stretch of cells starts, and its address; bit 7 is the second controller.
    length = cols
    if chips == 2:
        starts = [(0, 0), (cols, 0x40), (2 * cols, 0x80), (3 * cols, 0xC0)]
    elif rows == 4:
        starts = [(0, 0), (2 * cols, cols), (cols, 0x40), (3 * cols, 0x40 + cols)]
    elif rows == 2:
        starts = [(0, 0), (cols, 0x40)]
    elif cols == 16 and not (linear or tall):
        length = 8
        starts = [(0, 0), (8, 0x40)]
    else:
        starts = [(0, 0)]

    setup = lcd._setup_hd44780
    font = setup.font(min(len(starts), 2), tall)
    setup.init(bus, font, wait_us, clear_us)

    self.cols, self.rows, self.wrap = cols, rows, wrap
    self._bus, self._wait_us, self._code = bus, wait_us, bytearray(1)
    self._config = font, clear_us, rom
    self._runs = tuple((cell, cell + length, address - cell) for cell, address in starts)
    self._cells = bytearray(b" " * (cols * rows + cols))
    self._below = memoryview(self._cells)[cols:]
    self._blank = self._below[-length:]
    self._sending = bytearray(self._cells)
    self._shown = bytearray(self._cells)
    self._layout = lcd._layout.Layout(self)
    self._loops = lcd._cells_rp2040 if bus.fast else lcd._cells
    self._clip = self._cgram = None
    self._direct, self._busy = True, False
    self._due = self._cursor = 0
    if type(self) is not lcd.CharLCD:
        __import__("lcd._char_members")  # a subclass's super() does not ask __getattr__
