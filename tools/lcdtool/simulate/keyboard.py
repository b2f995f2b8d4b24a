"""Hand single keys to a simulation."""

import contextlib
import os
from collections.abc import Iterator


def available() -> bool:
    """Whether stdin is a terminal with this process in front. One behind would be stopped."""
    try:
        return os.tcgetpgrp(0) == os.getpgrp()
    except OSError:
        return False


@contextlib.contextmanager
def single_keys() -> Iterator[None]:
    # Windows lacks these, and the other commands run there.
    import termios
    import tty

    before = termios.tcgetattr(0)
    try:
        tty.setcbreak(0, termios.TCSANOW)
        yield
    finally:
        termios.tcsetattr(0, termios.TCSAFLUSH, before)
