"""`os`, with what the boards have and the Unix port lacks. Runs on MicroPython."""

import os as _real
import sys as _sys
from collections import namedtuple as _namedtuple

from lcdsim.standins import system as _system

_Uname = _namedtuple("_Uname", ("sysname", "nodename", "release", "version", "machine"))

# Copied, so that `from os import *` finds them.
globals().update({name: getattr(_real, name) for name in dir(_real) if name[0] != "_"})


def uname() -> _Uname:
    release = ".".join(str(part) for part in _sys.implementation.version[:3])
    port = _system.platform
    return _Uname(port, port, release, "v" + release, _system.implementation._machine)


def sync() -> None:
    pass
