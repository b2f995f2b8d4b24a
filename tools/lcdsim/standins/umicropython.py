"""`micropython`, with the function that the Unix port lacks. Runs on MicroPython."""

_real = __import__("micropython")

globals().update({name: getattr(_real, name) for name in dir(_real) if name[0] != "_"})


def alloc_emergency_exception_buf(size: int) -> None:
    pass
