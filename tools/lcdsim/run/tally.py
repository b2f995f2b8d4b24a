"""Count the rules that a program breaks, while it goes on. Runs on MicroPython."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcdsim.common.rules import Violation
    from lcdsim.run.callsite import Finder
    from lcdsim.run.reporter import Reporter


class Tally:
    def __init__(self, reporter: "Reporter", finder: "Finder") -> None:
        self.counts: dict[str, int] = {}
        self._reporter = reporter
        self._finder = finder

    def add(self, violation: "Violation") -> None:
        rule = violation.rule
        self.counts[rule] = self.counts.get(rule, 0) + 1
        if self.counts[rule] == 1:
            self._finder.reach(rule)
            self._reporter.send("broken", [rule, str(violation)])
