"""`make bench`: figures, floors and budgets, from real firmware on an emulated RP2040."""

import os
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from rp2040py.utils.firmware_retrieve import MICROPYTHON, retrieve

from bench import extras, figures, peer
from bench.emulator import BoardError, Pico, library
from bench.rig import WrongGlass
from lcdtool.errors import ToolError

REFERENCE = "1.28.0"
EMPTY_LOOP_US = (3.0, 3.7)


def find_image():
    if named := os.environ.get("PICO_UF2"):
        if not Path(named).is_file():
            raise ToolError(f"PICO_UF2={named} is not a file")
        return named
    try:
        if image := retrieve(MICROPYTHON, REFERENCE, "pico"):
            return image
    except OSError:
        pass
    raise ToolError(
        f"no firmware image could be downloaded: get MicroPython {REFERENCE} from "
        "https://micropython.org/download/RPI_PICO/ and run: make bench PICO_UF2=<that file>"
    )


def measure(uf2, built):
    files = library(built)
    jobs = [(figures.chip, files)]
    for job in (
        figures.character,
        figures.polled,
        figures.graphic,
        extras.less_ram,
        extras.gpio_lcd,
    ):
        jobs += [(job, files, "portable"), (job, files, "tuned")]
    jobs += [(job, files) for job in (extras.additions, extras.upkeep, extras.widgets)]
    if folder := os.environ.get("PEER"):
        name, theirs = peer.find(folder)
        jobs.append((extras.gpio_lcd, theirs, "peer", name))

    version = Pico(uf2).run("import sys; print(sys.version.split('; ')[1])").strip()
    loop_us = figures.empty_loop_us(uf2)
    print(f"{version}, emulated at 125 MHz; an empty loop takes {loop_us:.2f} us a round\n")
    if not EMPTY_LOOP_US[0] <= loop_us <= EMPTY_LOOP_US[1]:
        raise ToolError(
            f"that should be 3.3 us, on MicroPython {REFERENCE}: no time can be trusted"
        )
    with ProcessPoolExecutor() as pool:
        runs = [pool.submit(job, uf2, *arguments) for job, *arguments in jobs]
        return [figure for run in runs for figure in run.result()]


def report(found):
    """Print the figures, and return the exit status."""
    names = list(dict.fromkeys(figure.name for figure in found))
    print(f"{'':40}{'path':10}{'measured':>12}{'floor':>12}{'budget':>12}")
    for figure in sorted(found, key=lambda figure: (figure.unit, names.index(figure.name))):
        digits = 2 if figure.unit == "ms" else 0
        numbers = (figure.value, figure.floor, figure.budget)
        cells = ["" if n is None else f"{n:,.{digits}f} {figure.unit}" for n in numbers]
        line = f"{figure.name:40}{figure.path:10}" + "".join(f"{cell:>12}" for cell in cells)
        print((line + "  MISSED" * figure.missed).rstrip())
    missed = sum(figure.missed for figure in found)
    print(f"\n{missed} budgets missed" if missed else "\nEvery budget holds, with no rule broken.")
    return 1 if missed else 0


def main(built):
    try:
        return report(measure(find_image(), built))
    except (ToolError, WrongGlass, BoardError) as error:
        print(f"bench: {error}", file=sys.stderr)
        return 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
