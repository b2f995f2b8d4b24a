"""Run the job as `lcdtool sim` would, with the page looking on in place of a terminal."""

import builtins
import json
import sys

from lcdsim import session
from lcdsim.common import heap
from lcdsim.run.pacing import Pacer
from lcdsim.standins import umicropython
from playground.inside.loops import Loops
from playground.inside.page import Page
from playground.inside.panel import Panel
from playground.inside.speed import Speed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_FRAME_NS = 40_000_000
_BRIDGE = ("js", "jsffi")


def run() -> None:
    with open("/job.json") as file:
        job = json.load(file)
    _hide_bridge()
    builtins.input = _no_input
    # Times in ns outgrow this port's small ints, so the simulator cannot do without the heap.
    for module in (heap, umicropython):
        module.heap_lock = module.heap_unlock = int  # type: ignore[attr-defined]
    session.run(job, {"__name__": "__main__"}, _watch)


def _watch(job: "dict[str, Any]") -> Page:
    board = session.board
    page, panel, pacer = Page(board, session.module, job["fd"]), Panel(board), Pacer(board)
    speed = Speed(board)

    def frame() -> None:
        page.screen()
        page.tell("controls", panel.controls())
        page.tell("counts", dict(session.counts()))
        page.tell("slowness", speed.slowness())
        panel.work(page.wait(pacer.ahead()))

    page.screen()
    board.alarm(_FRAME_NS, frame, _FRAME_NS, maskable=False)
    builtins.__turn__ = Loops(board, pacer).turn  # type: ignore[attr-defined]
    return page


def _no_input(prompt: object = "") -> str:
    raise EOFError("nothing can be typed to a program in the playground")


def _hide_bridge() -> None:
    """This gives the usual error. It is no guard: the worker has left the bridge unconnected."""
    load = builtins.__import__

    def load_others(name: str, *more: "Any") -> "Any":
        if name.split(".")[0] in _BRIDGE and name not in sys.modules:
            raise ImportError(f"no module named '{name}'")
        return load(name, *more)

    builtins.__import__ = load_others  # type: ignore[assignment]
