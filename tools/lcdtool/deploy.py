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
    parser.add_argument("--board", required=True, help=", ".join(boards.board_names()))
    payload.add_arguments(parser)
    remote.add_port_argument(parser)


def run(args: argparse.Namespace) -> int:
    files = payload.gather(args.board, args)
    with remote.connect(args.port) as board:
        _check(board, args.board, files)
        changes = plan(board, files, args.compat)
        print(f"Installing on {board.port} ({board.machine})")
        _apply(board, changes)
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


def _check(board: Remote, profile: str, files: payload.Payload) -> None:
    # One chip's free GPIO numbers are another's flash pins.
    if (fitting := boards.board_for(board.machine)) not in (None, profile):
        raise ToolError(f"{board.port} is a {board.machine}: use board {fitting}, not {profile}")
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
