"""What worker/interpreter.ts calls. It says why a run starts with a look for an attribute."""

import sys

import uctypes  # type: ignore[import-not-found]

# The worker keeps the paused call stack here, where the collector finds what it refers to.
_stack = bytearray(256 * 1024)
STACK_ADDRESS, STACK_SIZE = uctypes.addressof(_stack), len(_stack)


def __getattr__(name: str) -> None:
    if name != "run":
        raise AttributeError(name)
    try:
        from playground.inside import main

        main.run()
    except BaseException as error:
        sys.print_exception(error)  # type: ignore[attr-defined]
