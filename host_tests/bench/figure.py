"""A measured figure, and the record that it is held to. Less is better for every one."""

import json
from dataclasses import dataclass
from pathlib import Path

RECORD = Path(__file__).with_name("record.json")
TOLERANCE = 1.05


@dataclass
class Figure:
    name: str
    path: str
    value: float
    unit: str
    floor: float | None = None
    target: float | None = None

    @property
    def key(self):
        return f"{self.name}: {self.path}" if self.path else self.name

    @property
    def missed(self):
        return self.target is not None and self.value > self.target

    def fault(self, record):
        """Why this figure fails the bench, if it does."""
        if self.path == "peer":
            return None
        if self.key not in record:
            return "NO RECORD"
        return "WORSE" if self.value > record[self.key] * TOLERANCE else None


def read_record():
    return json.loads(RECORD.read_text("utf-8"))


def write_record(figures, kept):
    record = kept | {figure.key: figure.value for figure in figures if figure.path != "peer"}
    text = json.dumps(record, indent=2, sort_keys=True, ensure_ascii=False)
    RECORD.write_text(text + "\n", "utf-8")
