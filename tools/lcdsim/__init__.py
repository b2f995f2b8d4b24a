"""Simulated pins, clock and LCD controllers, for MicroPython and CPython."""
