"""A strip chart of sensor values, in a region of any FrameBuffer."""

from array import array

from framebuf import FrameBuffer
from micropython import const

_GAP = const(3)  # blank columns ahead of a sweep, which show where it is
_NO_ROW = const(-1)
_NUMBER = (int, float)


class StripChart:
    """Plots one value a column, `low` on the bottom row of the region and `high` on the top.

    With `sweep`, the trace stands still and is overwritten from left to right, so that a sample
    changes two columns. Without it, the trace moves left and the newest value is at the right.
    """

    def __init__(
        self,
        target: FrameBuffer,
        x: int,
        y: int,
        width: int,
        height: int,
        *,
        low: float,
        high: float,
        sweep: bool = True,
        colour: int = 1,
        background: int = 0,
    ) -> None:
        if not isinstance(target, FrameBuffer):
            raise TypeError("target must be a FrameBuffer")
        for name, value in (
            ("x", x),
            ("y", y),
            ("width", width),
            ("height", height),
            ("colour", colour),
            ("background", background),
        ):
            if not isinstance(value, int):
                raise TypeError(name + " must be an int")
        if width < 1 or height < 1:
            raise ValueError("width and height must be 1 or more")
        if not (isinstance(low, _NUMBER) and isinstance(high, _NUMBER)):
            raise TypeError("low and high must be numbers")
        # Only a finite span gives 0 here: an infinite one, or NaN, gives NaN.
        if low >= high or (high - low) * 0 != 0:
            raise ValueError("low must be below high, and both finite")
        self._target = target
        self._x = x
        self._y = y
        self._width = width
        self._height = height
        self._low = low
        self._high = high
        self._colour = colour
        self._background = background
        # A ring of the rows on show, and of the one before them, which the first is joined to.
        self._rows = None if sweep else array("h", range(width + 1))
        self._next, self._previous = 0, _NO_ROW
        self.clear()

    def clear(self) -> None:
        """Blank the region and start again."""
        self._next = 0
        self._previous = _NO_ROW
        if self._rows:
            for index in range(len(self._rows)):
                self._rows[index] = _NO_ROW
        self._blank(0, self._width)

    def add(self, value: float | None) -> None:
        """Plot `value`, held to the range. None or NaN, for a failed reading, leaves a break."""
        row = self._row(value)
        width = self._width
        rows = self._rows
        if rows:
            rows[self._next] = row
            oldest = self._next = (self._next + 1) % (width + 1)
            self._blank(0, width)
            previous = rows[oldest]
            for column in range(width):
                row = rows[(oldest + 1 + column) % (width + 1)]
                self._join(column, previous, row)
                previous = row
        else:
            column = self._next
            self._blank((column + min(_GAP, width // 2)) % width, 1)
            self._join(column, self._previous, row)
            self._previous = row
            self._next = (column + 1) % width

    def _row(self, value: float | None) -> int:
        if value is None or value != value:
            return _NO_ROW
        if not isinstance(value, _NUMBER):
            raise TypeError("value must be a number or None")
        span = self._high - self._low
        below = self._high - min(max(value, self._low), self._high)
        # Rounded without a float, so that whole-number samples allocate nothing.
        return int((2 * below * (self._height - 1) + span) // (2 * span))

    def _blank(self, column: int, count: int) -> None:
        self._target.fill_rect(self._x + column, self._y, count, self._height, self._background)

    def _join(self, column: int, previous: int, row: int) -> None:
        """Draw down or up to `row`, from just past the previous one."""
        if row == _NO_ROW:
            return
        if previous == _NO_ROW:
            previous = row
        top = min(row, previous + 1)
        bottom = max(row, previous - 1)
        self._target.vline(self._x + column, self._y + top, bottom - top + 1, self._colour)
