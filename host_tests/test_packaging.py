"""Installed outside the checkout, from a wheel or a git URL, every command of lcdtool works."""

import os
import shutil
import subprocess
import sysconfig
import venv
from importlib.metadata import Distribution, distribution
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from PIL import Image

from lcdtool import cli
from lcdtool.install import remote
from lcdtool.paths import FIRMWARE
from lcdtool.wiring import display_py
from lcdtool.wiring.plan import Wiring
from made_up_firmware import flash, uf2
from pty_board import pty_board

OFFLINE = ["--quiet", "--no-deps", "--no-index", "--no-build-isolation", "--no-cache-dir"]
ENVIRONMENT = {
    name: value for name, value in os.environ.items() if not name.startswith(("PYTHON", "GIT_"))
} | {"PIP_DISABLE_PIP_VERSION_CHECK": "1"}


def run(*command, cwd, status=0):
    done = subprocess.run(
        command, cwd=cwd, env=ENVIRONMENT, capture_output=True, text=True, timeout=300
    )
    assert done.returncode == status, done.stdout + done.stderr
    return done


def commit_a_copy(folder):
    """The checkout as it is now, committed or not, as a repository of its own."""
    listed = run("git", "ls-files", "-zco", "--exclude-standard", cwd=FIRMWARE.parent).stdout
    for name in listed.split("\0"):
        if (FIRMWARE.parent / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(FIRMWARE.parent / name, folder / name)
    settings = ["-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgsign=false"]
    for step in (["init"], ["add", "."], ["commit", "--no-verify", "--message", "Copy"]):
        run("git", *settings, *step, cwd=folder)


def dependencies(of):
    """The installed files and folders of all that a distribution needs, without its extras."""
    found = set()
    for requirement in map(Requirement, of.requires or ()):
        if not requirement.marker or requirement.marker.evaluate({"extra": ""}):
            needed = distribution(requirement.name)
            tops = {file.parts[0] for file in needed.files} - {"..", "__pycache__"}
            found |= {Path(needed.locate_file(top)) for top in tops}
            found |= dependencies(needed)
    return found


@pytest.fixture(scope="module", params=["wheel", "git"])
def installed(request, tmp_path_factory):
    """A new environment with lcdtool, its declared dependencies and nothing else."""
    base = tmp_path_factory.mktemp(request.param)
    source, home = base / "source", base / "mes outils é"
    commit_a_copy(source)
    venv.create(home, symlinks=True)
    python, site = home / "bin/python", next(home.glob("lib/python*/site-packages"))

    # pip and the build backend are borrowed, so that nothing is downloaded.
    (site / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    what = f"git+{source.as_uri()}"
    if request.param == "wheel":
        run(python, "-m", "pip", "wheel", *OFFLINE, source, cwd=base)
        what = next(base.glob("*.whl"))
    run(python, "-m", "pip", "install", *OFFLINE, "--ignore-installed", what, cwd=base)
    (site / "borrowed.pth").unlink()
    shutil.rmtree(source)
    for path in dependencies(Distribution.at(next(site.glob("lcdtool-*.dist-info")))):
        (site / path.name).symlink_to(path)
    return home


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "mon projet é").mkdir()
    return tmp_path / "mon projet é"


@pytest.fixture
def lcdtool(installed, folder):
    return lambda *words, status=0: run(
        installed / "bin/lcdtool", *words, cwd=folder, status=status
    )


def try_build(lcdtool, folder):
    lcdtool("build", "out é")
    out = folder / "out é"
    built = {path.relative_to(out).with_suffix(".py") for path in out.glob("lcd/**/*.mpy")}
    assert built == {path.relative_to(FIRMWARE) for path in FIRMWARE.glob("lcd/**/*.py")}


def try_deploy(lcdtool, folder):
    with pty_board(folder / "board") as port:
        lcdtool("deploy", "--board", "esp32-c3", "--module", "40x2", "--port", port)
    assert (folder / "board/display.py").read_text() == display_py.source(
        Wiring("40x2", "esp32-c3")
    )
    assert (folder / "board/lib/lcd/__init__.mpy").exists()


def try_doctor(lcdtool, folder):
    with pty_board(folder / "board") as port:
        lcdtool("deploy", "--board", "pico", "--module", "16x2", "--port", port)
        display = folder / "board/display.py"
        display.write_text(display.read_text().replace("readable=False", "readable=True"))
        with remote.connect(port) as board:
            board.run(
                f"import sys\nsys.path.append({str(FIRMWARE.parent / 'tools')!r})\n"
                "import lcdsim\nlcdsim.Board().install()"
            )
        assert "does not answer" in lcdtool("doctor", "--port", port, status=1).stdout


def try_image(lcdtool, folder):
    Image.new("L", (8, 1)).save(folder / "a é.png")
    lcdtool("image", "a é.png", "b é.pbm")
    assert (folder / "b é.pbm").read_bytes() == b"P4\n8 1\n\xff"


def try_sim(lcdtool, folder):
    (folder / "a é.py").write_text("from display import lcd\nlcd.show('Installed')\n")
    assert "Installed" in lcdtool("sim", "--module", "16x2", "--png", "b é.png", "a é.py").stdout
    assert (folder / "b é.png").read_bytes().startswith(b"\x89PNG")


def try_uf2(lcdtool, folder):
    (folder / "a é.uf2").write_bytes(uf2(flash()))
    lcdtool("uf2", "--firmware", "a é.uf2", "--output", "b é.uf2", "--module", "128x64")
    assert b"lcd128x64" in (folder / "b é.uf2").read_bytes()


@pytest.mark.parametrize("command", cli._COMMANDS)
def test_command(lcdtool, folder, command):
    assert f"try_{command}" in globals(), f"a new command needs a try_{command} in this file"
    globals()[f"try_{command}"](lcdtool, folder)


def test_nothing_comes_from_the_checkout(installed, folder):
    code = (
        "import lcdsim, lcdtool.paths as p; print(lcdsim.__file__, p.FIRMWARE, p.BOARDS, sep='|')"
    )
    paths = run(installed / "bin/python", "-c", code, cwd=folder).stdout.strip().split("|")
    assert [Path(path).is_relative_to(installed) for path in paths] == [True] * 3


def test_a_mistake_gets_one_line(lcdtool):
    done = lcdtool("deploy", "--board", "pico", status=2)
    assert (done.stdout, len(done.stderr.splitlines())) == ("", 1)
    assert "--module" in done.stderr
