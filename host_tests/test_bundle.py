"""Programs as people have them, and what comes along to the board."""

import pytest

from lcdtool.bundle import bundle
from lcdtool.errors import ToolError


@pytest.fixture
def project(tmp_path):
    def project(files):
        for name, content in files.items():
            path = tmp_path / "café 1" / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / "café 1"

    return project


@pytest.mark.parametrize(
    "content",
    [
        "x = '°'\r\n".encode("utf-8-sig"),
        "x = '°'\r\n".encode("utf-16"),
        "# coding: latin-1\nx = '°'\n".encode("latin-1"),
    ],
)
def test_a_program_arrives_as_plain_utf8(project, content):
    main = bundle(project({"app.py": content}) / "app.py", [], ())["main.py"]
    assert main.splitlines()[-1] == "x = '°'".encode()


def test_imports_are_followed_and_nothing_else(project):
    folder = project(
        {
            "app.py": "import time, a\nfrom lcd import x\ndef f():\n    from pack.b import c\n",
            "a.py": "import a, compiled, driver",
            "compiled.mpy": b"M\x06",
            "pack/__init__.py": "from . import d",
            "pack/b.py": "from .sub import e",
            "pack/d.py": "",
            "pack/sub/e.py": "from ..f import *",
            "pack/f.py": "",
            "pack/unused.py": "",
            "lib/driver.py": "",
            "lib/a.py": "",
            "lcd.py": "",
            "notes.txt": "",
        }
    )
    assert set(bundle(folder / "app.py", [], {"lcd"})) == {
        *("main.py", "a.py", "compiled.mpy", "pack/__init__.py", "pack/b.py", "pack/d.py"),
        *("pack/sub/e.py", "pack/f.py", "lib/driver.py"),
    }


def test_data_files_keep_their_place_and_bytes(project):
    folder = project({"src/app.py": "", "src/art/é.pbm": b"\xef\xbb\xbf\r\n", "far.bin": b"1"})
    files = bundle(folder / "src/app.py", [folder / "src/art/é.pbm", folder / "src/../far.bin"], ())
    assert files == {"main.py": b"", "art/é.pbm": b"\xef\xbb\xbf\r\n", "far.bin": b"1"}


@pytest.mark.parametrize(
    "files, message",
    [
        ({"other.py": ""}, "there is no .*app.py"),
        ({"app.py/x": ""}, "is not a file"),
        ({"app.py": "x = 1\nif x\n"}, "app.py, line 2: "),
        ({"app.py": "import a", "a.py": "("}, "a.py, line 1: "),
        ({"app.py": "\n\nx = '°'".encode("cp1252")}, "save it as UTF-8"),
        ({"app.py": b"x\0"}, "null bytes"),
        ({"app.py": "import main", "main.py": ""}, "would both be main.py"),
    ],
)
def test_mistakes(project, files, message):
    with pytest.raises(ToolError, match=message):
        bundle(project(files) / "app.py", [], ())


def test_the_program_comes_first(project):
    with pytest.raises(ToolError, match="name the program first"):
        bundle(project({"logo.pbm": ""}) / "logo.pbm", [], ())
