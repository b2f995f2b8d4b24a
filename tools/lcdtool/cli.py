"""The `lcdtool` command line."""

import argparse
import importlib
import sys

from lcdtool.errors import ToolError

# Each is a module of this package, with add_arguments(parser) and run(args).
_COMMANDS = {
    "build": "cross-compile the library to .mpy files",
}


def main(argv: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="lcdtool")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for name, summary in _COMMANDS.items():
        module = importlib.import_module(f"lcdtool.{name}")
        command = commands.add_parser(name, help=summary, description=summary)
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    args = parser.parse_args(argv)
    try:
        return args.run(args)
    except (ToolError, OSError) as error:
        print(f"lcdtool: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
