"""Decide what a deploy changes on a board, before it changes anything."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from lcdtool.errors import ToolError
from lcdtool.install import record
from lcdtool.install.payload import Payload
from lcdtool.install.record import Record
from lcdtool.install.remote import Remote
from lcdtool.paths import FIRMWARE

# A display module in one of these forms would hide a new display.py, or be hidden by it.
_OTHER_DISPLAYS = ("display", "display.mpy", "lib/display.py", "lib/display.mpy")


@dataclass
class Changes:
    before: Record
    after: Record
    write: dict[str, bytes] = field(default_factory=dict)
    remove: list[str] = field(default_factory=list)
    remove_if_empty: list[str] = field(default_factory=list)
    set_aside: list[str] = field(default_factory=list)
    kept_display: str | None = None

    @property
    def meanwhile(self) -> Record:
        """A record that holds at every step, so that a deploy cut short can be run again."""
        old, new = self.before.files, self.after.files
        files = {path: sorted({*old.get(path, ()), *new.get(path, ())}) for path in old | new}
        return Record(files, self.before.own | self.after.own)


def plan(board: Remote, files: Payload, compat: bool) -> Changes:
    found = record.decode(board.read(record.PATH)) if board.digests([record.PATH]) else Record()
    present = board.digests({*found.files, *files.library, *files.compat, *files.editable})
    ours = {
        path: [present[path]] for path, known in found.files.items() if present.get(path) in known
    }

    # Programs on the board may rely on the compat modules, so once there they are kept current.
    compat = compat or any(path in ours for path in files.compat)
    modules = files.library | (files.compat if compat else {})
    rivals = _rivals(modules)
    present |= board.digests([*rivals, *_OTHER_DISPLAYS])
    wanted = modules | {path: data for path, data in files.editable.items() if path not in rivals}

    before = Record(ours, found.own & ours.keys())
    changes = Changes(before, Record())
    changes.kept_display = _users_display(present, before, files)
    if changes.kept_display:
        del wanted["display.py"]

    for path, content in wanted.items():
        changes.after.files[path] = [record.digest(content)]
        if present.get(path) == record.digest(content):
            continue
        changes.write[path] = content
        if path in present and path not in ours:
            if path in files.editable:
                raise ToolError(
                    f"{path} on the board has changes that deploy did not make: "
                    f"save it and remove it first (mpremote cp :{path} saved-copy + rm :{path})"
                )
            if path in files.compat:
                changes.set_aside.append(path)

    for path, source in rivals.items():
        if path in present:
            (changes.remove if present[path] == source else changes.set_aside).append(path)
    for path in sorted(ours.keys() - wanted.keys() - rivals.keys()):
        if path in before.own or path == "display.py":
            changes.after.files[path] = ours[path]
        else:
            changes.remove.append(path)  # a module that this release no longer has
    changes.after.own = (before.own | files.own) & (changes.after.files.keys() - modules.keys())
    # Recorded files that are gone count too: a deploy cut short may have left their folder.
    vacated = _folders([*changes.remove, *(found.files.keys() - found.own)])
    changes.remove_if_empty = sorted(vacated - _folders(changes.after.files), reverse=True)
    return changes


def _folders(paths: Iterable[str]) -> set[str]:
    return {str(folder) for path in paths for folder in PurePosixPath(path).parents}


def _users_display(present: dict[str, str], before: Record, files: Payload) -> str | None:
    """The path of a display module on the board that is the user's, and must stay in effect."""
    if present.get("display.py") not in (None, record.digest(files.editable["display.py"])):
        if "display.py" not in before.files or "display.py" in before.own - files.own:
            return "display.py"
    return next((path for path in _OTHER_DISPLAYS if path in present), None)


def _rivals(modules: dict[str, bytes]) -> dict[str, str]:
    """Paths that an import would find before our .mpy files, each with its source's digest."""
    rivals = dict.fromkeys(("lcd", "lcd.py", "lcd.mpy"), "")
    for path in modules:
        name = path.removeprefix("lib/").removesuffix(".mpy")
        packaged = name.startswith("lcd/")
        source = FIRMWARE / f"{name}.py" if packaged else FIRMWARE / "compat" / f"{name}.py"
        rivals[f"lib/{name}.py"] = record.digest(source.read_bytes())
        if packaged:
            rivals[f"lib/{name}"] = ""  # a folder comes before any file of its name
        else:
            rivals |= dict.fromkeys((f"{name}.py", f"{name}.mpy"), rivals[f"lib/{name}.py"])
    return rivals
