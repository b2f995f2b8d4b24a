"""Print, as JSON, all that the page takes from the library, the simulator and `lcdtool`."""

import base64
import json
import sys
import tempfile
from pathlib import Path
from typing import Any

from lcdsim.controllers.catalog import MODELS
from lcdtool.build import compiler
from lcdtool.draw import glass
from lcdtool.draw.looks import look
from lcdtool.draw.recording import BLINK_MS
from lcdtool.simulate.pictures import pictures
from lcdtool.simulate.sim_inputs import Inputs
from lcdtool.wiring import display_py
from lcdtool.wiring.sim_setup import Setup

_TOOLS = Path(__file__).parent.parent
_OPENS_WITH = "thermostat"
_BACKLIGHT_STEPS = 50
# Where imports are found, in the order of `lcdtool sim`.
_PATH = [
    "/board",
    "/built",
    "/tools/playground/inside/lib",
    "/flash",
    "/flash/lib",
    "/built/compat",
    ".frozen",
]


def files() -> dict[str, str]:
    """The interpreter's filesystem: the library as a board gets it, and the simulator."""
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder)
        compiler.build(root / "built")
        for source in (*_TOOLS.glob("lcdsim/**/*.py"), *_TOOLS.glob("playground/inside/**/*.py")):
            name = source.relative_to(_TOOLS.parent)
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            compiler.compile_file(source, root / name.with_suffix(".mpy"), f"/{name.as_posix()}")
        return {
            "/" + path.relative_to(root).as_posix(): base64.b64encode(path.read_bytes()).decode()
            for path in sorted(root.rglob("*.mpy"))
        }


def module(name: str) -> dict[str, Any]:
    """How a module is wired unless the program says otherwise, and how its glass looks."""
    setup = Setup(module=name)
    job = setup.job()
    job |= {"seconds": None, "find": None, "strict": False, "looks": []}
    job |= {"paced": True, "keys": True, "inputs": Inputs().script(job["board"]["chip"])}
    job |= {"program": "/board/main.py", "name": "main.py", "folder": "/flash", "path": _PATH}
    trial, colours = setup.trial(), look(name).colours
    per_mm, window, dot, across, down = glass.layout(trial)
    inks = 0, glass.GHOST, glass.OVERDRIVEN, 1
    lights = [step / _BACKLIGHT_STEPS for step in range(_BACKLIGHT_STEPS + 1)]
    return {
        "name": name,
        "job": job,
        "display": display_py.source(setup),
        "look": {
            "window": window,
            "dot": dot,
            "across": across,
            "down": down,
            "cellHeight": getattr(trial, "cell_height", None),
            "corner": per_mm,
            "bezel": glass.BEZEL_MM * per_mm,
            "bezelColour": _css(glass.BEZEL_COLOUR),
            "shades": [[_css(colours.shade(ink, light)) for ink in inks] for light in lights],
            "blinkMs": BLINK_MS,
        },
    }


def examples() -> list[dict[str, str]]:
    """Each on the module that the manual shows it on. The page opens with the first."""
    found = [
        {"name": name, "module": options["module"], "source": program.read_text("utf-8")}
        for name, (program, options) in pictures().items()
        if isinstance(program, Path)
    ]
    return sorted(found, key=lambda example: example["name"] != _OPENS_WITH)


def _css(colour: tuple[int, int, int]) -> str:
    return "#" + bytes(colour).hex()


def _size(name: str) -> tuple[int, int]:
    return MODELS[name].width, MODELS[name].height


if __name__ == "__main__":
    modules = [module(name) for name in sorted(MODELS, key=_size)]
    json.dump({"modules": modules, "examples": examples(), "files": files()}, sys.stdout)
