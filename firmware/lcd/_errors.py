"""The slow ends of argument checks, kept out of RAM until one is needed."""

if False:
    from typing import Any


def refuse(name: str, value: object, end: int) -> None:
    error = ValueError if type(value) is int else TypeError
    raise error("%s must be an int from 0 to %d, not %r" % (name, end - 1, value))


def encode(value: "Any") -> bytes:
    if isinstance(value, str):
        return value.encode()
    if isinstance(value, (bytes, bytearray, memoryview, list, tuple)):
        try:
            return bytes(iter(value))
        except (TypeError, ValueError):
            pass
    raise TypeError("data must be bytes, a str or a list of byte values")


def check(text: object) -> None:
    if type(text) is not bytes and type(text) is not bytearray and type(text) is not memoryview:
        raise TypeError("text must be a str or UTF-8 bytes, not %s" % type(text).__name__)


def find(name: str, error: Exception) -> "list[str]":
    """The end of the package's `__getattr__`, for a name that is no module."""
    if name == "__all__":
        return "Parallel PCF8574 MCP23008 HC595 HD44780 KS0108 CharLCD GraphicLCD".split()
    raise AttributeError("lcd has no %s: %s" % (name, error))
