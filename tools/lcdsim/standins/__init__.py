"""Stand-ins for MicroPython's built-in modules. They act on the board that was installed last."""

from lcdsim.board import BareBoard

board: BareBoard
