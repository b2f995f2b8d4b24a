"""Simulated pins, clock and LCD controllers, for MicroPython and CPython."""

from lcdsim.board.chips import Crash
from lcdsim.board.sleep import Reset
from lcdsim.common.rules import Violation
from lcdsim.modules.wiring import wire
from lcdsim.workbench import Board

__all__ = ["Board", "Crash", "Reset", "Violation", "wire"]
