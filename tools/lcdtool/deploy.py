"""Install the library, a display.py and perhaps a program on an attached board."""

import argparse
from itertools import count

from rich.console import Console
from rich.progress import BarColumn, DownloadColumn, Progress, TextColumn

from lcdtool import boards, payload, record, remote
from lcdtool.changes import Changes, plan
from lcdtool.errors import ToolError
from lcdtool.remote import Remote


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--board", required=True, help=", ".join(boards.board_choices()))
    payload.add_arguments(parser)
    remote.add_port_argument(parser)


def run(args: argparse.Namespace) -> int:
    files = payload.gather(args.board, args)
    with remote.connect(args.port) as board:
        _check_version(board, files)
        absent = _absent_pins(board, args.board, args.module)
        if "display.py" not in files.own:
            source = boards.display_source(args.board, args.module, absent)
            files.editable["display.py"] = source.encode()
        changes = plan(board, files, args.compat)
        # Wiring that is the user's, or on the board already, is not for deploy to judge.
        rewired = "display.py" in changes.write.keys() - files.own
        if rewired:
            _check_chip(board, args.board)
        print(f"Installing on {board.port} ({board.machine})")
        _apply(board, changes)
    if rewired:
        for tie in boards.ties(args.board, args.module, absent):
            print(tie)
    if changes.kept_display:
        print(f"Kept your {changes.kept_display}; remove it from the board to get a new one.")
    size = sum(map(len, changes.write.values()))
    print(
        f"Files written: {len(changes.write)} ({size:,} bytes)" if changes.write else "Up to date."
    )
    if args.files:
        print("The program runs when the board restarts, or on Ctrl-D at the REPL.")
    else:
        print("At the REPL: from display import lcd")
    return 0


def _check_chip(board: Remote, name: str) -> None:
    # One chip's free GPIO numbers are another's flash pins.
    fitting = boards.board_for(board.machine)
    if fitting not in (None, boards.board_choices()[name]):
        raise ToolError(f"{board.port} is a {board.machine}: use board {fitting}, not {name}")
    if not fitting and (chip := boards.chip_of(board.machine)):
        print(f"The {chip} has no profile: put its own pins in display.py before you import that.")


def _absent_pins(board: Remote, name: str, module: str) -> set[int]:
    """The profile's GPIOs that this board cannot use, as a SPIRAM build cannot 16 and 17."""
    if boards.board_for(board.machine) != boards.board_choices()[name]:
        return set()
    gpios = [pin for pin in boards.wiring(name, module).values() if isinstance(pin, int)]
    # With no mode, Pin leaves the pin as it is.
    board.run(
        f"import machine\n_refused = []\nfor _gpio in {gpios}:\n"
        " try: machine.Pin(_gpio)\n except ValueError: _refused.append(_gpio)"
    )
    return {*board.evaluate("_refused"), *boards.package_pins(name, board.machine)}


def _check_version(board: Remote, files: payload.Payload) -> None:
    needed = files.library["lib/lcd/__init__.mpy"][1]
    if board.mpy_version != needed:
        raise ToolError(
            f"the board's firmware cannot load version {needed} .mpy files: "
            "install a current MicroPython 1.x"
        )


def _apply(board: Remote, changes: Changes) -> None:
    if changes.write:
        _write_record(board, changes.meanwhile)
    for path in changes.remove:
        board.remove(path)
        print(f"Removed stale {path}")
    emptied = [folder for folder in changes.remove_if_empty if board.remove_if_empty(folder)]
    for path in changes.set_aside:
        if path in emptied:
            continue
        names = (f"{path}.old{number or ''}" for number in count())
        spare = next(name for name in names if not board.digests([name]))
        board.rename(path, spare)
        print(f"Renamed {path} to {spare}: it was in the library's way")
    _write_files(board, changes.write)
    _write_record(board, changes.after)


def _write_record(board: Remote, files: record.Record) -> None:
    content = record.encode(files)
    if board.digests([record.PATH]).get(record.PATH) != record.digest(content):
        board.write(record.PATH, content)


def _write_files(board: Remote, files: dict[str, bytes]) -> None:
    console = Console()
    columns = BarColumn(), DownloadColumn(), TextColumn("{task.description}", markup=False)
    live = console.is_terminal
    with Progress(*columns, console=console, transient=True, disable=not live) as progress:
        task = progress.add_task("", total=sum(map(len, files.values())))
        for path, content in files.items():
            progress.update(task, description=path)
            board.write(path, content)
            progress.advance(task, len(content))
            if not live:
                print(f"Wrote {path}", flush=True)
