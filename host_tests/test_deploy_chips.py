"""Deploy, to a board on a pty that has a simulated chip's name and pins."""

from pathlib import Path

import pytest

import lcdsim
from lcdtool import boards, cli, remote
from pty_board import pty_board

TOOLS = str(Path(lcdsim.__file__).parent.parent)


@pytest.fixture
def board(tmp_path, capsys):
    with pty_board(tmp_path / "board") as port:

        class Board:
            display = tmp_path / "board/display.py"

            def run(self, code):
                with remote.connect(port) as link:
                    return link.run(code)

            def become(self, chip):
                self.run(
                    f"import sys\nsys.path.append({TOOLS!r})\nimport lcdsim\n"
                    f"simulated = lcdsim.Board(chip={chip!r}).install()"
                )

            def deploy(self, name, module, status=0):
                arguments = ["deploy", "--board", name, "--module", module, "--port", port]
                assert cli.main(arguments) == status
                return "".join(capsys.readouterr())

        yield Board()


@pytest.mark.parametrize("chip", ["esp32", "esp32-spiram", "esp32-pico-d4"])
def test_the_128x64_does_without_the_pins_that_memory_has(board, chip):
    board.become(chip)
    said = board.deploy("esp32", "128x64")
    wiring = boards.wiring("esp32", "128x64")
    if chip == "esp32":
        assert "Tie" not in said + board.display.read_text()
    else:
        del wiring["rw"], wiring["backlight"]
        for text in (said, board.display.read_text()):
            assert "Tie R/W to GND: this board cannot use GPIO 16." in text
            assert "Tie LEDK to GND: this board cannot use GPIO 17." in text
    seen = board.run(
        f"glass = simulated.attach('128x64', **{wiring})\n"
        "from display import lcd\nlcd.hline(63, 0, 2, 1)\nlcd.show()\n"
        "print(*glass.art(62, 0, 4, 1), glass.violations)"
    )
    assert seen == ".##. []\n"
    assert "Up to date" in board.deploy("esp32", "128x64")


@pytest.mark.parametrize("name", ["pico_w", "pico2", "pico2_w"])
def test_the_other_picos_get_the_picos_wiring(board, name):
    board.become("rp2350")
    board.deploy(name, "20x4")
    assert board.display.read_text() == boards.display_source("pico", "20x4")


def test_a_package_name_does_not_get_past_the_guard(board):
    board.become("esp32-pico-d4")
    assert "use board esp32, not pico_w" in board.deploy("pico_w", "20x4", status=1)
    assert not board.display.exists()


def test_a_board_wired_to_another_profile_can_still_be_updated(board):
    board.become("esp32-c6")
    board.display.write_text(boards.display_source("esp32-c3", "20x4"))
    board.deploy("esp32-c3", "20x4")
    assert "use board esp32-c6" in board.deploy("esp32-c3", "16x2", status=1)


def test_a_chip_with_no_profile_is_told_so(board):
    board.become("esp32-s2")
    assert "The ESP32S2 has no profile" in board.deploy("esp32-s3", "20x4")
