"""Give the package, and an editable install too, the stubs that editors need."""

import sys
import tempfile
import tomllib
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class Hook(BuildHookInterface):
    def dependencies(self) -> list[str]:
        project = tomllib.loads(Path(self.root, "pyproject.toml").read_text("utf-8"))
        return project["dependency-groups"]["rp2"]

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        sys.path.insert(0, str(Path(self.root, "tools")))
        from lcdtool.build import api, stubs

        self._scratch = tempfile.TemporaryDirectory()
        folder = Path(self._scratch.name, stubs.FOLDER)
        stubs.write(folder, api.Library(Path(self.root, "firmware")))
        # FrameBuffer is in C. This copy of its stub serves those who have no MicroPython stubs.
        for file in distribution("micropython-rp2-stubs").files or ():
            if file.name == "framebuf.pyi":
                (folder / file.name).write_bytes(file.read_binary())
            elif file.name.startswith("LICENSE"):
                (folder / f"framebuf.{file.name}").write_bytes(file.read_binary())
        Path(f"{folder}.pth").write_text(f"{stubs.FOLDER}\n")
        build_data["force_include"] |= {str(path): path.name for path in folder.parent.iterdir()}

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._scratch.cleanup()
