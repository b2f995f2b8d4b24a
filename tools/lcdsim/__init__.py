"""Simulated pins, clock and LCD controllers, for MicroPython and CPython."""

from lcdsim.board import Board
from lcdsim.rules import Violation
from lcdsim.sleep import Reset
from lcdsim.wiring import wire

__all__ = ["Board", "Reset", "Violation", "wire"]
