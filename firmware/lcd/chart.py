"""A strip chart of sensor values, in a region of any FrameBuffer."""

from array import array
from math import ceil, floor, log

from framebuf import FrameBuffer
from micropython import const

_GAP = const(3)  # blank columns ahead of a sweep, which show where it is
_NO_ROW = const(-1)
_NUMBER = (int, float)
_NAN = float("nan")
_HUGE = 1e30  # beyond this a value counts as infinite, so that no span overflows
_SLACK = 0.001  # of a step: more than a float's error


class StripChart:
    """Plots one value a column in a region of `target`, which it blanks first.

    `low` is the value of the region's bottom row and `high` that of its top. Leave out either or
    both, and the chart finds them: round numbers that take in the last `width` values. The
    trace is drawn again when they change.

    With `sweep`, the trace stands still and is overwritten from left to right, so that a sample
    changes two columns. Without it, the trace moves left and the newest value is at the right.
    The chart changes only the buffer: call the display's `show()` to see it.
    """

    low: float
    high: float
    """The range in use, to be read for labels."""

    def __init__(
        self,
        target: FrameBuffer,
        x: int,
        y: int,
        width: int,
        height: int,
        *,
        low: float | None = None,
        high: float | None = None,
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
        for limit in low, high:
            if not (limit is None or isinstance(limit, _NUMBER)):
                raise TypeError("low and high must be numbers or None")
            # Only what is finite gives 0 here: infinity, or NaN, gives NaN.
            if limit and limit * 0 != 0:
                raise ValueError("low and high must be finite")
        if low is not None and high is not None and (low >= high or (high - low) * 0 != 0):
            raise ValueError("low must be below high, and both finite")
        self._target = target
        self._x = x
        self._y = y
        self._width = width
        self._height = height
        self._given = low, high
        self.low = low or 0
        self.high = high or 0
        self._colour = colour
        self._background = background
        # A ring of the rows on show, and of the one before them, which the first is joined to.
        self._rows = None if sweep else array("h", range(width + 1))
        self._next, self._previous = 0, _NO_ROW
        # To find a range, and draw again in it: a ring of the values, and their extremes.
        self._values = array("f", range(width)) if low is None or high is None else None
        self._oldest = 0
        self._least = self._most = _NAN
        self.clear()

    def clear(self) -> None:
        """Blank the region and start again, with a new range if the chart finds its own."""
        self._next = 0
        self._previous = _NO_ROW
        if self._rows:
            for index in range(len(self._rows)):
                self._rows[index] = _NO_ROW
        if self._values:
            for index in range(self._width):
                self._values[index] = _NAN
            self._least = self._most = _NAN
            self.low, self.high = _round_range(0, 0, *self._given)
        self._blank(0, self._width)

    def add(self, value: float | None) -> None:
        """Plot `value`, held to the range. None or NaN, for a failed reading, leaves a break."""
        if value is None:
            value = _NAN
        elif not isinstance(value, _NUMBER):
            raise TypeError("value must be a number or None")
        values, width = self._values, self._width
        if values and self._range_moves(values, value):
            # All is plotted again, and so ends where the new value would have.
            self._blank(0, width)
            self._plot(_NO_ROW)
            for index in range(width):
                self._plot(self._row(values[(self._oldest + index) % width]))
        else:
            self._plot(self._row(value))
        if rows := self._rows:
            self._blank(0, width)
            oldest = self._next
            previous = rows[oldest]
            for column in range(width):
                row = rows[(oldest + 1 + column) % (width + 1)]
                self._join(column, previous, row)
                previous = row

    def _range_moves(self, values: "array[float]", value: float) -> bool:
        """Keep `value` in place of the oldest, and say whether that has changed the range."""
        dropped = values[self._oldest]
        values[self._oldest] = value
        self._oldest = (self._oldest + 1) % self._width
        least, most = self._least, self._most
        if least <= value <= most and dropped != least and dropped != most:
            return False
        least, most = _HUGE, -_HUGE
        for kept in values:
            if -_HUGE < kept < least:
                least = kept
            if most < kept < _HUGE:
                most = kept
        self._least, self._most = least, most
        before = self.low, self.high
        if least <= most:
            self.low, self.high = _round_range(least, most, *self._given)
        return (self.low, self.high) != before

    def _plot(self, row: int) -> None:
        """Take the next row: a sweep draws it, and a moving trace keeps it."""
        column, width = self._next, self._width
        if self._rows:
            self._rows[column] = row
            self._next = (column + 1) % (width + 1)
        else:
            self._blank((column + min(_GAP, width // 2)) % width, 1)
            self._join(column, self._previous, row)
            self._previous = row
            self._next = (column + 1) % width

    def _row(self, value: float) -> int:
        if value != value:
            return _NO_ROW
        span = self.high - self.low
        below = self.high - min(max(value, self.low), self.high)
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


def _round_range(
    least: float, most: float, low: float | None, high: float | None
) -> "tuple[float, float]":
    """A range for values from `least` to `most`, which keeps `low` and `high` if they are given.

    Its ends are multiples of 1, 2 or 5 times a power of ten, so it seldom has to move.
    """
    if low is not None:
        least, most = low, max(most, low)
    elif high is not None:
        least, most = min(least, high), high
    size = max(abs(least), abs(most))
    # A step is about a quarter of the span, but one that a float of that size can still tell.
    wanted = max((most - least or size / 10 or 4) / 4, size / 1e5, 1 / _HUGE)
    power = 10 ** floor(log(wanted, 10))
    for times in 1, 2, 5, 10:
        if (step := times * power) >= wanted * (1 - _SLACK):
            break
    bottom = floor(least / step + _SLACK) * step if low is None else low
    top = ceil(most / step - _SLACK) * step if high is None else high
    if top - bottom < step / 2:  # the values are all the same
        return (bottom, bottom + step) if high is None else (top - step, top)
    return bottom, top
