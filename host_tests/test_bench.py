"""What can be guarded of the budgets without a firmware image, and the bench's own verdicts."""

import re
from urllib.error import URLError

import pytest

from bench import __main__ as bench
from bench.figures import Figure
from lcdtool.paths import FIRMWARE


def test_no_driver_calls_the_collector():
    sources = [*FIRMWARE.glob("lcd/**/*.py"), *FIRMWARE.glob("compat/*.py")]
    assert sources
    assert [path.name for path in sources if re.search(r"\bgc\b", path.read_text("utf-8"))] == []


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
