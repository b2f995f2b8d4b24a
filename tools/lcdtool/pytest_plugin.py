"""The `lcd_sim` fixture, with which users test their own screens."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import pytest


@pytest.fixture
def lcd_sim(request: pytest.FixtureRequest) -> Callable[..., Any]:
    """Run a MicroPython program on a simulated module, and return the module as it is left.

    `lcd_sim("app.py", module="16x2")` runs a file, and `lcd_sim(code="...")` some text. Files and
    imports are found from pytest's root folder. It stops after `seconds` of simulated time, and
    takes the wiring and input options of `lcdtool sim`. An exception or a broken rule fails the
    test. With `at`, a list of times, it returns a list: the module as it was at each.
    """
    # Every pytest run loads this module, so what is slow to import waits until here.
    from textwrap import dedent

    from lcdtool.errors import ToolError
    from lcdtool.simulate.sim_inputs import Inputs
    from lcdtool.simulate.simulation import simulate
    from lcdtool.wiring.sim_setup import Setup

    root = request.config.rootpath

    def run(
        program: str | Path | None = None,
        *,
        code: str | None = None,
        seconds: float | None = None,
        at: Sequence[float] | None = None,
        **setup: Any,
    ) -> Any:
        __tracebackhide__ = True
        if (program is None) == (code is None):
            raise TypeError("give lcd_sim either a program's path or code=")
        source = dedent(code or "") if program is None else root / program
        if at is not None and not (isinstance(at, Sequence) and at):
            raise TypeError("at takes a list of times, in seconds")
        if seconds is None:
            seconds = max(at or [10])
        if not all(0 <= time <= seconds for time in at or ()):
            raise ValueError(f"the times in at must be within the run, from 0 to {seconds} s")
        inputs = Inputs.take(setup)
        try:
            outcome = simulate(
                Setup(**setup), source, seconds=seconds, folder=root, inputs=inputs, looks=at or ()
            )
            failure = outcome.failure
        except ToolError as error:
            failure = str(error)
        if failure:
            pytest.fail(failure, pytrace=False)
        if outcome.interrupted:
            raise KeyboardInterrupt
        return outcome.looks if at else outcome.module

    return run
