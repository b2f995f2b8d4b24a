"""Read and write the UF2 files that the boot ROMs of the RP2040 and RP2350 take."""

import struct
from dataclasses import dataclass
from pathlib import Path

from uf2utils.block import DataBlock  # type: ignore[import-untyped]
from uf2utils.constants import BlockSize, Flags, Magic  # type: ignore[import-untyped]
from uf2utils.header import Header  # type: ignore[import-untyped]

from lcdtool.errors import ToolError

FLASH = range(0x10000000, 0x11000000)
PAGE = 256
SECTOR = 4096

_CHIPS = {0xE48BFF56: "RP2040", 0xE48BFF59: "RP2350", 0xE48BFF5A: "RP2350"}
_ABSOLUTE_FAMILY = 0xE48BFF57
_START = struct.pack("<II", Magic.START0, Magic.START1)
_END = struct.pack("<I", Magic.END)
_ERASED = b"\xff" * PAGE


@dataclass
class FlashImage:
    family: int
    pages: dict[int, bytes]
    # RP2350 files open with a block of another family, against erratum E10. It is passed on as is.
    preamble: bytes

    @classmethod
    def load(cls, path: Path) -> "FlashImage":
        with path.open("rb") as file:
            content = file.read(2 * len(FLASH) + BlockSize)
        if not content.startswith(_START):
            raise ToolError(f"{path} is not a UF2 file")
        damaged = ToolError(f"{path} is damaged or incomplete: download it again")
        raw = [content[at : at + BlockSize] for at in range(0, len(content), BlockSize)]
        if len(content) % BlockSize or any((r[:8], r[-4:]) != (_START, _END) for r in raw):
            raise damaged
        preamble = b""
        if len(raw) > 1 and Header.fromBlock(raw[0]).board_family == _ABSOLUTE_FAMILY:
            preamble = raw.pop(0)
        blocks = [DataBlock.fromBlock(block) for block in raw]
        family = blocks[0].header.board_family
        if family not in _CHIPS:
            raise ToolError(f"{path} is not firmware for an RP2040 or RP2350")
        for header in (block.header for block in blocks):
            shape = header.board_family, header.flags, header.payload_size, header.address % PAGE
            if shape != (family, Flags.FamilyIDPresent, PAGE, 0) or header.address not in FLASH:
                raise ToolError(f"{path} is not a plain flash image for one chip")
        pages = {block.header.address: block.payload for block in blocks}
        if len(pages) != blocks[0].header.total_blocks:
            raise damaged
        return cls(family, pages, preamble)

    @property
    def chip(self) -> str:
        return _CHIPS[self.family]

    def contents(self) -> bytes:
        """Flash from its start to the end of the image."""
        addresses = range(FLASH.start, max(self.pages) + PAGE, PAGE)
        return b"".join(self.pages.get(address, _ERASED) for address in addresses)

    def put(self, address: int, data: bytes) -> None:
        self.pages |= {address + at: data[at : at + PAGE] for at in range(0, len(data), PAGE)}

    def encode(self) -> bytes:
        # Whole sectors only: the RP2040 decides when to erase by block number (erratum E14).
        sectors = sorted({address - address % SECTOR for address in self.pages})
        addresses = [sector + at for sector in sectors for at in range(0, SECTOR, PAGE)]
        blocks = (
            DataBlock(
                self.pages.get(address, _ERASED),
                Header(Flags.FamilyIDPresent, address, PAGE, number, len(addresses), self.family),
            )
            for number, address in enumerate(addresses)
        )
        return self.preamble + b"".join(block.as_bytes for block in blocks)
