"""What can be guarded of the budgets without a firmware image, and the bench's own verdicts."""

import re
from urllib.error import URLError

import pytest

from bench import __main__ as bench
from bench.figures import Figure
from lcdtool.mpy import padded
from lcdtool.paths import FIRMWARE

CORE = ("__init__", "_parallel")
CHARACTER = (*CORE, "_display", "_charlcd", "_layout")
GRAPHIC = (*CORE, "_display", "_graphiclcd")
# The modules that stay loaded for each heap budget, and the most bytes of .mpy that fit in it.
# Raise a limit only when `make bench` shows that the budget still holds.
SIZES = {
    "chip": ((*CORE, "_four_bit", "_chip", "_hd44780"), 2330),
    "character": ((*CHARACTER, "_four_bit", "_cells"), 4100),
    "character, tuned": ((*CHARACTER, "_kernel_rp2040", "_cells_rp2040"), 5300),
    "graphic": ((*GRAPHIC, "_eight_bit"), 2350),
    "graphic, tuned": ((*GRAPHIC, "_kernel_rp2040", "_span_rp2040"), 3420),
}


@pytest.mark.parametrize("name", SIZES)
def test_what_stays_loaded_is_small(name, built):
    modules, most = SIZES[name]
    assert sum((built / "lcd" / f"{module}.mpy").stat().st_size for module in modules) <= most


def test_no_driver_calls_the_collector():
    sources = [*FIRMWARE.glob("lcd/*.py"), *FIRMWARE.glob("compat/*.py")]
    assert sources
    assert [path.name for path in sources if re.search(r"\bgc\b", path.read_text("utf-8"))] == []


def test_only_the_kernels_are_tied_to_a_processor(built):
    native = {path.stem for path in built.glob("*/*.mpy") if path.read_bytes()[2] >> 2}
    assert native == {path.stem for path in built.glob("lcd/*_rp2040.mpy")} != set()


def test_no_table_of_names_ends_on_a_heap_block(built):
    for path in built.glob("lcd/*.mpy"):
        names, constants = path.read_bytes()[4:6]
        assert constants or -(-names * 2 // 4) * 4 % 16, path.name


def test_padding_steps_over_long_and_built_in_names():
    names = b"\x03" * 6 + b"\x81\x00" + b"n" * 64 + b"\0" + b"\x81\x01"
    assert padded(b"M\x06\0\x1f\x08\0" + names + b"code") == (
        b"M\x06\0\x1f\x0a\0" + names + b"\x03\x03code"
    )


@pytest.mark.parametrize("value, status", [(12.0, 0), (12.01, 1)])
def test_a_missed_budget_fails_the_bench(value, status, capsys):
    assert bench.report([Figure("frame", "tuned", value, "ms", 8.1, 12)]) == status
    printed = capsys.readouterr().out
    assert f"{value:.2f} ms" in printed and "8.10 ms" in printed
    assert ("MISSED" in printed) == bool(status)


def test_with_no_image_the_bench_says_how_to_get_one(monkeypatch, capsys, built):
    def offline(*_):
        raise URLError("offline")

    monkeypatch.delenv("PICO_UF2", raising=False)
    monkeypatch.setattr(bench, "retrieve", offline)
    assert bench.main(built) == 1
    assert "micropython.org/download" in capsys.readouterr().err
