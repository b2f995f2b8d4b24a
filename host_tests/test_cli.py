"""What the command does before any of its subcommands."""

import tomllib
from pathlib import Path

import pytest

from lcdtool import cli


def test_version(capsys):
    project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text())
    with pytest.raises(SystemExit, match="^0$"):
        cli.main(["--version"])
    assert capsys.readouterr().out == f"lcdtool {project['project']['version']}\n"
