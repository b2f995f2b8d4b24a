"""The record that an install leaves on a board, by which the next one knows its own files.

Every later release must read format 1, which is JSON:

    {"format": 1, "version": "0.1.0", "files": {path: [sha256, ...]}, "own": [path, ...]}

New keys need no new format number; a change of meaning does.
"""

import hashlib
import json
from dataclasses import dataclass, field
from importlib.metadata import version

from lcdtool.errors import ToolError

PATH = "lib/lcdtool.json"
_FORMAT = 1


@dataclass
class Record:
    # A file is ours while it has one of its digests. It has two only while an install runs.
    files: dict[str, list[str]] = field(default_factory=dict)
    # Those that came with the user's program: only a program replaces them, and none is removed.
    own: set[str] = field(default_factory=set)


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def encode(record: Record) -> bytes:
    fields = {
        "format": _FORMAT,
        "version": version("lcdtool"),
        "files": record.files,
        "own": sorted(record.own),
    }
    return json.dumps(fields, sort_keys=True, separators=(",", ":")).encode()


def decode(content: bytes) -> Record:
    """A damaged record reads as empty, which errs toward taking files for the user's."""
    try:
        fields = json.loads(content)
        if fields["format"] > _FORMAT:
            raise ToolError(
                f"a newer lcdtool installed this board: upgrade, or remove {PATH} from the board"
            )
        files = {path: list(digests) for path, digests in fields["files"].items()}
        return Record(files, set(fields["own"]))
    except (ValueError, KeyError, TypeError, AttributeError):
        return Record()
