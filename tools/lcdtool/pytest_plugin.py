"""The `lcd_sim` fixture, with which users test their own screens."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest


@pytest.fixture
def lcd_sim(request: pytest.FixtureRequest) -> Callable[..., Any]:
    """Run a MicroPython program on a simulated module, and return the module as it is left.

    `lcd_sim("app.py", module="16x2")` runs a file, and `lcd_sim(code="...")` some text. Files and
    imports are found from pytest's root folder. It stops after `seconds` of simulated time, and
    takes the wiring options of `lcdtool sim`. An exception or a broken rule fails the test.
    """
    # Every pytest run loads this module, so what is slow to import waits until here.
    from textwrap import dedent

    from lcdtool.errors import ToolError
    from lcdtool.sim_setup import Setup
    from lcdtool.simulation import simulate

    root = request.config.rootpath

    def run(
        program: str | Path | None = None,
        *,
        code: str | None = None,
        seconds: float = 10,
        **setup: Any,
    ) -> Any:
        __tracebackhide__ = True
        if (program is None) == (code is None):
            raise TypeError("give lcd_sim either a program's path or code=")
        source = dedent(code or "") if program is None else root / program
        try:
            outcome = simulate(Setup(**setup), source, seconds=seconds, folder=root)
            failure = outcome.failure
        except ToolError as error:
            failure = str(error)
        if failure:
            pytest.fail(failure, pytrace=False)
        if outcome.interrupted:
            raise KeyboardInterrupt
        return outcome.module

    return run
