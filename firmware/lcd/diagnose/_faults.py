"""From what a module does to the single faults that would make it do that.

A fault is its kind and the mask of its lines. A swap is tried by crossing the two lines back,
where that is safe: it is the fault only if the module then passes.
"""

from micropython import const

from lcd._bus.reading import BUSY
from lcd._ks0108 import IN_RESET
from lcd.diagnose._lines import CS, RESET, RS, RW, E, each, name, names
from lcd.diagnose._probe import Graphic
from lcd.diagnose._rest import Rest

if False:
    from collections.abc import Callable, Sequence

    from lcd.diagnose._probe import Probe

    Fault = tuple[str, int]


_FILL = b"\x55\x55\xaa\xaa"
_ROUNDS = const(6)


class Search:
    """`seen` is the evidence in words, and empty if the module is sound. `faults` fit it.

    `hazard` says that the driver's ordinary writes would set one output against another.
    """

    def __init__(self, probe: "Probe") -> None:
        self._probe, self._lines = probe, probe.lines
        self._graphic = isinstance(probe, Graphic)
        self.seen: "list[str]" = []
        self.hazard = False
        self._rest = Rest(probe.lines, 0 if self._unselected() else probe.lines.selects)
        self.faults = self._at_rest() if self._rest.short or self._held_data() else self._at_work()

    def unseen(self) -> "list[Fault]":
        """The faults with which a module passes all the same."""
        lines = self._lines
        return [
            ("swap", one | other)
            for one, other in _pairs(lines.controls)
            if self._twins(one | other)
        ]

    def _twins(self, pair: int) -> bool:
        """Whether crossing these two only exchanges the chips."""
        return pair & self._lines.enables == pair or pair & self._lines.selects == pair

    def _held_data(self) -> int:
        return self._rest.low & self._lines.data

    def _at_rest(self) -> "list[Fault]":
        self.hazard = True
        if short := self._rest.short:
            self.seen.append("These lines move together: %s." % names(short))
            return [("short", short)] if len(each(short)) == 2 else []
        low = self._held_data()
        self.seen.append("Low with nothing driving it: %s." % names(low))
        return [("low", low)] if len(each(low)) == 1 else []

    def _at_work(self) -> "list[Fault]":
        explain = self._trouble()
        if explain is None:
            return self._narrow(self._working())
        return self._narrow(explain())

    def _trouble(self) -> "Callable[[], list[Fault]] | None":
        """The method that explains the first test to fail, or None. Each makes the next safe."""
        probe = self._probe
        probe.start()
        if probe.answers_writes():
            return self._reads_for_writes
        if probe.answers_unstrobed():
            return self._always_enabled
        if isinstance(probe, Graphic) and self._maybe_selected():
            if probe.answers_unselected(self._unselected()):
                return self._always_selected
        return None if probe.passes() else self._failing

    def _working(self) -> "list[Fault]":
        probe = self._probe
        if not all(cleared & BUSY for cleared in probe.cleared):
            self.seen.append("Bytes are written and read back, but the status always says busy.")
            return [("busy", 0)]
        if isinstance(probe, Graphic) and self._lines.all & RESET and not probe.resets():
            self.seen.append("The module works, but a pulse on /RST does not reset it.")
            return [("open", RESET), ("high", RESET)]
        if error := probe.ram_error():
            self.seen.append(error)
            return [("ram", 0), ("loose", 0)]
        return []

    def _reads_for_writes(self) -> "list[Fault]":
        self.hazard = True
        self.seen.append("The module drives the data lines while R/W is low.")
        probe = self._probe
        if cure := self._cure_controls(RW):
            return cure
        for _ in range(probe.cells // 4):
            probe.status(0)
            probe.read(0)
        untried = self._lines.selects if self._unselected() and not self._encoded() else 0
        swaps = [("swap", RW | select) for select in each(untried)]
        return [("open", RW)] + swaps + self._as_if_high(RW)

    def _always_enabled(self) -> "list[Fault]":
        self.hazard = True
        self.seen.append("The module drives the data lines while E is low.")
        faults = []
        for enable in each(self._lines.enables):
            faults += [("open", enable)] + self._as_if_high(enable)
        return self._cure_controls() or faults

    def _always_selected(self) -> "list[Fault]":
        """No swap is tried here, since a read could reach two chips."""
        self.hazard = True
        self.seen.append("The module answers when no chip is selected.")
        suspects, faults = self._maybe_selected(), []
        for select in each(suspects):
            if self._unselected():
                faults += [("open", select), ("low", select), ("swap", select | RS)]
            else:
                faults += [("swap", select | RESET)] if self._lines.all & RESET else []
                faults += self._as_if_high(select)
        return faults + ([("polarity", 0)] if suspects == self._lines.selects else [])

    def _failing(self) -> "list[Fault]":
        """Instructions cannot be trusted now, but data fills RAM from any address in any mode."""
        probe = self._probe
        for chip in probe.chips:
            probe.synchronise(chip)
            probe.command(chip, probe.origin)
            probe.status(chip)
            probe.write(chip, RS, _FILL * (probe.cells // 4))
            probe.command(chip, probe.origin)
            probe.start()
            for _ in range(3):
                probe.status(chip)
        silent = [chip for chip in probe.chips if not probe.cleared[chip]]
        return self._silent(silent) if silent else self._garbled()

    def _silent(self, chips: "list[int]") -> "list[Fault]":
        probe, lines = self._probe, self._lines
        faults = []
        if not lines.sensed & RS and min(probe.read(0, probe.cells)) < 0xFF:
            self.seen.append("The module answers only while RS is high.")
            return self._cure_controls() or [("short", RS | RW), ("short", RS | E)]
        if len(chips) == len(probe.chips):
            self.seen.append("The module does not answer.")
            faults += [("absent", 0), ("low", RW)]
        else:
            self.seen += ["The %s does not answer." % self._part(chip) for chip in chips]
        for enable in each(lines.enables):
            if chips == [chip for chip in probe.chips if probe.enables[chip] == enable]:
                faults += [("open", enable), ("low", enable)] + self._as_if_high(enable)
        faults += self._selects(chips)
        return self._cure_controls() or faults

    def _garbled(self) -> "list[Fault]":
        probe, lines = self._probe, self._lines
        self.seen.append("The module answers, but fails the walking-bit and address tests.")
        steady, alike, varied, filled = self._compare_reads()
        if self._graphic and steady and not filled:
            # The reads may have run off the last column. This moves them half a page on.
            for chip in probe.chips:
                probe.write(chip, RS, _FILL * 8)
            steady, alike, varied, filled = self._compare_reads()
        unheard = lines.data & ~probe.heard
        in_reset = self._in_reset() == len(probe.chips)
        # Crossed lines are all heard, unless they put a chip on an 8-bit bus into 4-bit mode.
        two_widths = not (self._graphic or probe.narrow)
        if not unheard or two_widths and not (filled and len(each(unheard)) == 1):
            if cure := self._cure_data():
                return cure

        faults, seen = [], []
        if unheard:
            seen.append("Never low in any answer: %s." % names(unheard))
        if not steady:
            seen.append("Reading the status changes it, as reading data would.")
            faults += [("open", RS), ("high", RS)]
        elif alike:
            seen.append("Status and data read the same.")
            faults += [("low", RS)]
        if steady and in_reset and not varied:
            seen.append("The status says that it is held in reset.")
            faults += [("low", RESET)]
        # Without DB6 or DB7 no function set arrives, so a chip in 4-bit mode stays in it.
        dead = unheard & 0xF0 if two_widths and unheard in (0x4F, 0x8F) else unheard
        if steady and filled and len(each(dead)) == 1:
            faults += [("open", dead), ("high", dead)]
        if not (steady and filled):
            for control in each(lines.controls & ~lines.enables & ~RW):
                faults += self._swaps_with_data(control)
        if steady and not (alike or filled or lines.sensed & RW):
            faults += [("short", RW | E)]
        if not (steady and filled and unheard):
            # With RAM filled, RS, R/W and E have done their work, but one may be on /RST.
            if cure := self._cure_controls(RESET if steady and filled else 0):
                return cure
        self.seen += seen
        return faults + (self._selects([]) if steady and not unheard else [])

    def _compare_reads(self) -> "tuple[bool, bool, bool, bool]":
        """Whether the status is steady, data is like it, data varies, and RAM took the fill.

        Reads go in twos, since a bad wire can put a chip on an 8-bit bus into 4-bit mode.
        """
        probe = self._probe
        steady = alike = filled = True
        varied = False
        for chip in probe.chips:
            probe.read(chip, 2)
            flips = []
            for _ in range(_ROUNDS):
                status = bytes(probe.status(chip) for _ in range(4))
                data = bytes(probe.read(chip, 4))
                steady = steady and status[:2] == status[2:]
                alike = alike and status == data
                varied = varied or data[:2] != data[2:]
                flips.append((data[0] ^ data[2]) & (data[1] ^ data[3]))
            filled = filled and any(flip and flip & probe.heard == probe.heard for flip in flips)
        return steady, alike, varied, filled

    def _in_reset(self) -> int:
        """How many chips have never shown that they are out of reset."""
        return sum(self._graphic and not cleared & IN_RESET for cleared in self._probe.cleared)

    def _cure_controls(self, among: int = 0) -> "list[Fault]":
        pairs = [pair for pair in _pairs(self._lines.controls) if sum(pair) & among == among]
        return self._cure([[pair] for pair in pairs if self._worth_trying(sum(pair))])

    def _worth_trying(self, pair: int) -> bool:
        """Crossing a select with a line that is at its active level reads two chips at once."""
        probe = self._probe
        if self._twins(pair):
            return False
        if pair & self._lines.selects and pair & E:
            return not all(probe.cleared)  # E would stay low for some chip
        if not pair & self._lines.selects or self._encoded():
            return True
        if pair & RESET:
            heard_all = self._unselected() or all(probe.cleared)
            return bool(heard_all) and 0 < self._in_reset() < len(probe.chips)
        return not (self._unselected() and pair & (RS | RW))

    def _cure_data(self) -> "list[Fault]":
        data = each(self._lines.data)
        mirror = [(data[index], data[-1 - index]) for index in range(len(data) // 2)]
        return self._cure([[pair] for pair in _pairs(self._lines.data)] + [mirror])

    def _cure(self, crossings: "Sequence[Sequence[tuple[int, int]]]") -> "list[Fault]":
        """The crossing with which the module passes, as a list of one fault or none."""
        probe, lines = self._probe, self._lines
        heard, cleared = probe.heard, probe.cleared
        for pairs in crossings:
            probe.cleared = list(cleared)
            lines.exchange(pairs)
            trouble = self._trouble()
            lines.exchange(pairs)
            probe.heard, probe.cleared = heard, cleared
            if trouble is None:
                crossed = sum(sum(pair) for pair in pairs)
                self.seen.append("It passes with these lines crossed over: %s." % names(crossed))
                self.hazard = self.hazard or crossed > 0xFF
                return [("swap" if len(pairs) == 1 else "reversed", crossed)]
        probe.start()
        return []

    def _as_if_high(self, control: int) -> "list[Fault]":
        """Crossed with a data line, which is let go for each read, a control line seems high."""
        return [("high", control)] + self._swaps_with_data(control)

    def _swaps_with_data(self, control: int) -> "list[Fault]":
        """These cannot be tried safely. But the module never drives the data line concerned."""
        return [("swap", control | line) for line in each(self._lines.data & ~self._probe.heard)]

    def _encoded(self) -> bool:
        return 0 < len(each(self._lines.selects)) < len(self._probe.chips)

    def _unselected(self) -> int:
        """The levels of the selects that choose no chip, if each has a line of its own."""
        return 0 if self._probe.routes[0] & CS else self._lines.selects

    def _maybe_selected(self) -> int:
        """The selects that could be active for good. One that floats is taken to be low."""
        if self._encoded():
            return 0
        return self._unselected() or self._lines.selects & ~self._rest.sinking

    def _selects(self, silent: "list[int]") -> "list[Fault]":
        """The faults of one select that leave just these chips silent."""
        routes, faults = self._probe.routes, []
        for select in each(self._lines.selects):
            for level in (0, select):
                found = [route & ~select | level for route in routes]
                if not self._encoded() and level != self._unselected() & select:
                    continue  # that is _always_selected
                if silent == [chip for chip, route in enumerate(found) if route not in routes]:
                    faults += (
                        self._as_if_high(select) if level else [("open", select), ("low", select)]
                    )
        return faults

    def _part(self, chip: int) -> str:
        if not self._graphic:
            return ("upper", "lower")[chip] + " half"
        if len(self._probe.chips) == 2:
            return ("left", "right")[chip] + " half"
        return ("left", "middle", "right")[chip] + " third"

    def _narrow(self, faults: "list[Fault]") -> "list[Fault]":
        """Drop the faults that the lines at rest contradict."""
        rest, lines = self._rest, self._lines
        for kind, line in faults:
            # E is often given a pull-down resistor, so its being low proves nothing.
            if kind == "low" and line & rest.low & ~lines.enables:
                self.seen.append("Low with nothing driving it: %s." % name(line))
                return [(kind, line)]
        # An open data line would sink too, unless a level shifter has pull-ups on them all.
        held_high = lines.data & ~rest.sinking if lines.data & rest.sinking else 0
        ruled_out = {"low": lines.sensed & ~rest.low, "high": rest.sinking, "open": held_high}
        return [fault for fault in faults if not fault[1] & ruled_out.get(fault[0], 0)]


def _pairs(mask: int) -> "list[tuple[int, int]]":
    return [(one, other) for one in each(mask) for other in each(mask) if one < other]
