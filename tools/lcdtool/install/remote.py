"""Talk to an attached board, through mpremote."""

import argparse
import ast
import contextlib
import io
import re
import struct
from collections.abc import Iterable, Iterator
from typing import Any

from mpremote.transport import TransportError, TransportExecError  # type: ignore[import-untyped]
from mpremote.transport_serial import SerialTransport  # type: ignore[import-untyped]
from serial import SerialException  # type: ignore[import-untyped]
from serial.tools import list_ports  # type: ignore[import-untyped]

from lcdtool.errors import ToolError

FOLDER = "folder"
PATIENCE_S = 5.0

# Tidying up flash can keep a board silent for long; one that is unplugged fails at once anyway.
_WORK_S = 60.0
_CHUNK = 1024
_FULL = re.compile(r"OSError: (28\b|.*ENOSPC)")
_CHATTER = "something on the board keeps printing: stop the timer or thread that boot.py starts"
_DIGESTS = """\
import binascii, hashlib, os
def digest(path):
    try:
        if os.stat(path)[0] & 0x4000:
            return {folder!r}
    except OSError:
        return "-"
    sha = hashlib.sha256()
    with open(path, "rb") as file:
        while chunk := file.read(512):
            sha.update(chunk)
    return binascii.hexlify(sha.digest()).decode()
for path in {paths!r}:
    print(digest(path))
del digest
"""


class BoardError(ToolError):
    """Code raised on the board. The message is the last line of `traceback`."""

    def __init__(self, traceback: str) -> None:
        super().__init__(f"the board reports {traceback.strip().splitlines()[-1]}")
        self.traceback = traceback


class Remote:
    """A board in its raw REPL. Paths are relative to the folder that holds `lib` and main.py."""

    def __init__(self, transport: SerialTransport, port: str) -> None:
        self._transport = transport
        self._folders: set[str] = set()
        self.port = port
        self.machine: str = self.evaluate("getattr(sys.implementation, '_machine', sys.platform)")
        self.mpy_version: int = self.evaluate("getattr(sys.implementation, '_mpy', 0) & 0xFF")
        libs = [path for path in self.evaluate("sys.path") if path.endswith("/lib")]
        self._root = next((lib[:-3] for lib in libs if not lib.startswith("/rom/")), None)

    def run(self, code: str, timeout: float = _WORK_S) -> str:
        """Run code and return what it printed; `timeout` bounds each silence, in seconds."""
        printed, error = self._transport.exec_raw(code, timeout=timeout)
        if error:
            raise BoardError(error.decode(errors="replace"))
        return printed.decode(errors="replace").replace("\r\n", "\n")

    def evaluate(self, expression: str) -> Any:
        """The value of an expression that may use `os` and `sys`; it must be a literal's kind."""
        try:
            return ast.literal_eval(self.run(f"import os, sys\nprint(repr({expression}))"))
        except (SyntaxError, ValueError):
            raise ToolError(_CHATTER)

    def digests(self, paths: Iterable[str]) -> dict[str, str]:
        """For each path that exists, its SHA-256 in hex, or FOLDER."""
        paths = list(paths)
        code = _DIGESTS.format(folder=FOLDER, paths=[self._full(path) for path in paths])
        answers = self.run(code).split()
        if len(answers) != len(paths):
            raise ToolError(_CHATTER)
        return {path: digest for path, digest in zip(paths, answers) if digest != "-"}

    def read(self, path: str) -> bytes:
        return bytes(self._transport.fs_readfile(self._full(path), _CHUNK))

    def write(self, path: str, content: bytes) -> None:
        """Write a file whole or not at all, so that a pulled cable leaves no half of one."""
        self._make_folder(path.rpartition("/")[0])
        full, partial = self._full(path), self._full(f"{path}.part")
        chunks = [content[at : at + _CHUNK] for at in range(0, len(content), _CHUNK)] or [b""]
        # Most files fit in one step, and so in one round trip.
        steps = [f"_file.write({chunk!r})" for chunk in chunks]
        steps[0] = f"import os\n_file = open({partial!r}, 'wb')\n{steps[0]}"
        steps[-1] += f"\n_file.close()\nos.rename({partial!r}, {full!r})"
        try:
            for step in steps:
                self.run(step)
        except BoardError as error:
            for step in ("_file.close()", f"os.remove({partial!r})"):
                with contextlib.suppress(BoardError):
                    self.run(step)
            if _FULL.search(error.traceback):
                raise ToolError(f"the board has no room for {path}: remove some of its files")
            raise ToolError(f"cannot write {path}: {error}")

    def remove(self, path: str) -> None:
        self.evaluate(f"os.remove({self._full(path)!r})")

    def remove_if_empty(self, folder: str) -> bool:
        """Remove a folder if it is there and holds nothing; return whether it did."""
        full = self._full(folder)
        if self.digests([folder]) != {folder: FOLDER} or self.evaluate(f"os.listdir({full!r})"):
            return False
        self.evaluate(f"os.rmdir({full!r})")
        return True

    def rename(self, path: str, to: str) -> None:
        self.evaluate(f"os.rename({self._full(path)!r}, {self._full(to)!r})")

    def _make_folder(self, path: str) -> None:
        if path and path not in self._folders:
            self._make_folder(path.rpartition("/")[0])
            if not self.digests([path]):
                self.evaluate(f"os.mkdir({self._full(path)!r})")
            self._folders.add(path)

    def _full(self, path: str) -> str:
        if self._root is None:
            raise ToolError("the board has no lib folder in sys.path")
        return self._root + path


def add_port_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--port", help="the board's serial port; needed if several are attached")


@contextlib.contextmanager
def connect(port: str | None) -> Iterator[Remote]:
    """Stop the program on the board at `port`, or on the only one attached, and take it over."""
    port = port or _only_port()
    try:
        transport = SerialTransport(port, timeout=PATIENCE_S)
    except (TransportError, ValueError):
        raise ToolError(
            f"cannot open {port}: check that the board is attached, that no other program "
            "has it open, and that you may use serial ports"
        )
    try:
        # mpremote prints the bytes that it did not expect.
        with contextlib.redirect_stdout(io.StringIO()):
            _take_over(transport, port)
        transport.serial.timeout = _WORK_S
        yield Remote(transport, port)
    except TransportExecError as error:
        raise BoardError(error.error_output)
    except (TransportError, SerialException, struct.error):
        raise ToolError(f"the board on {port} stopped answering: reconnect it and try again")
    finally:
        with contextlib.suppress(OSError):
            transport.exit_raw_repl()
        with contextlib.suppress(OSError):
            transport.close()


def _only_port() -> str:
    ports = sorted(port.device for port in list_ports.comports() if port.vid is not None)
    if not ports:
        raise ToolError(
            "no board is attached: plug in one that runs MicroPython, with a cable that has data"
            " wires"
        )
    if len(ports) > 1:
        raise ToolError(f"pick a board with --port (PORT= for make): {', '.join(ports)}")
    return ports[0]


def _take_over(transport: SerialTransport, port: str) -> None:
    # Twice, as opening the port restarts many an ESP32, which then misses the first Ctrl-C.
    for _ in range(2):
        with contextlib.suppress(TransportError):
            transport.enter_raw_repl(soft_reset=False, timeout_overall=PATIENCE_S)
            break
    else:
        raise ToolError(f"nothing on {port} answers as MicroPython: is its firmware installed?")
    # A soft reset stops timers and forgets imported modules, but it would end the Unix port.
    # The banner tells which this is; running code to ask would fail if a timer printed meanwhile.
    transport.exit_raw_repl()
    banner = transport.read_until(1, b"\n>>> ", timeout_overall=PATIENCE_S)
    transport.enter_raw_repl(soft_reset=not re.search(rb"; (linux|darwin) ", banner))
