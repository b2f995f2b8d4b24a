"""Write the package.json files with which mip installs the sources. `make package` runs this."""

import json
from importlib.metadata import version
from pathlib import Path

from lcdtool.paths import FIRMWARE


def descriptions() -> dict[Path, str]:
    """The text that each package.json should have."""
    root, compat = FIRMWARE.parent, FIRMWARE / "compat"
    return {
        root / "package.json": _describe(FIRMWARE / "lcd", FIRMWARE, root),
        compat / "package.json": _describe(compat, compat, compat),
    }


def _describe(folder: Path, lib: Path, home: Path) -> str:
    # Relative addresses let one file serve a checkout and wherever that is hosted.
    pairs = (
        json.dumps([source.relative_to(lib).as_posix(), source.relative_to(home).as_posix()])
        for source in sorted(folder.rglob("*.py"))
    )
    urls = ",".join(f"\n    {pair}" for pair in pairs)
    return f'{{\n  "version": "{version("lcdtool")}",\n  "urls": [{urls}\n  ]\n}}\n'


if __name__ == "__main__":
    for path, text in descriptions().items():
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, encoding="utf-8")
