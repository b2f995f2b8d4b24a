"""A copy of a program's folder, in which it may write without harm."""

import contextlib
import itertools
import shutil
from pathlib import Path

# The folder may be a home directory, and a board holds little.
_MOST_ENTRIES = 500
_MOST_BYTES = 1 << 20


def copy_folder(source: Path, target: Path) -> None:
    """Copy the small files, the nearest first, and leave out hidden ones."""
    folders = [source]
    entries = (path for folder in folders for path in folder.glob("[!.]*"))
    for path in itertools.islice(entries, _MOST_ENTRIES):
        with contextlib.suppress(OSError):
            if path.is_dir():
                (target / path.relative_to(source)).mkdir()
                folders.append(path)
            elif path.is_file() and path.stat().st_size <= _MOST_BYTES:
                shutil.copyfile(path, target / path.relative_to(source))
