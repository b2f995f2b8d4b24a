"""Find the Unix port of MicroPython."""

import importlib.util
import os
import shutil
import sys

from lcdtool.errors import ToolError


def command() -> list[str]:
    """The command line that starts the port."""
    if named := os.environ.get("MICROPYTHON"):
        if found := shutil.which(named):
            return [os.path.abspath(found)]
        raise ToolError(f"MICROPYTHON={named} is not a program that can be run")
    if importlib.util.find_spec("micropython_unix") is None:
        raise ToolError(
            "the Unix port of MicroPython is packaged for x86-64 Linux and Apple silicon only: "
            "use the playground, which runs the simulator in a browser (docs/playground.md), "
            "or build the port and name the binary in MICROPYTHON"
        )
    return [sys.executable, "-c", "import sys, micropython_unix as m; sys.exit(m.main())"]
