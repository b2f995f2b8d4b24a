"""Learn from a MicroPython image for the RP2040 or RP2350 where it keeps its files."""

import re
import struct
from collections.abc import Iterator

from lcdtool.errors import ToolError
from lcdtool.install.flash_image import FLASH, SECTOR

# The Pico SDK's binary info: between two markers, the bounds of a table of pointers to entries.
_HEADER = re.compile(rb"\xf2\xeb\x88\x71(.{8}).{4}\x90\xa3\x1a\xe7", re.DOTALL)
_BLOCK_DEVICE = struct.Struct("<H2s4xII4xH")
_BLOCK_DEVICE_TYPE = 7
_WRITABLE = 2
# The descriptor of a USB drive. Firmware that has one keeps its files on FAT.
_USB_DRIVE = re.compile(rb"\x09\x04.\x00\x02\x08\x06\x50", re.DOTALL)
_BANNER = re.compile(rb"MicroPython v(\d+)\.(\d+)")


def storage(flash: bytes, name: str) -> range:
    """The addresses of the littlefs filesystem. `name` is what messages call the image."""
    if b"MicroPython" not in flash:
        raise ToolError(f"{name} is not MicroPython firmware")
    if not (banner := _BANNER.search(flash)):
        raise ToolError(f"{name} does not say which version of MicroPython it is")
    if not (1, 19) <= (int(banner[1]), int(banner[2])) < (2, 0):
        raise ToolError(f"{name} is {banner[0].decode()}, which cannot load the library's files")
    areas = set(_writable_areas(flash))
    if len(areas) != 1:
        raise ToolError(f"the flash layout of {name} is unknown: flash it as it is, then deploy")
    area = areas.pop()
    aligned = area.start % SECTOR == area.stop % SECTOR == 0
    if not (
        aligned and FLASH.start < area.start and area.start + 2 * SECTOR < area.stop <= FLASH.stop
    ):
        raise ToolError(f"the flash layout that {name} states is impossible")
    if FLASH.start + len(flash) > area.start:
        raise ToolError(f"{name} already holds files: start from the official image")
    if b"VfsLfs2" not in flash or _USB_DRIVE.search(flash):
        raise ToolError(f"{name} does not keep its files on littlefs: flash it, then deploy")
    return area


def _writable_areas(flash: bytes) -> Iterator[range]:
    if not (header := _HEADER.search(flash, 0, 2 * SECTOR)):
        return
    start, end = (address - FLASH.start for address in struct.unpack("<II", header[1]))
    if not 0 <= start <= end <= len(flash) or (end - start) % 4:
        return
    for (pointer,) in struct.iter_unpack("<I", flash[start:end]):
        if 0 <= (at := pointer - FLASH.start) <= len(flash) - _BLOCK_DEVICE.size:
            kind, tag, address, size, flags = _BLOCK_DEVICE.unpack_from(flash, at)
            # A ROMFS is listed too, as read-only.
            if (kind, tag) == (_BLOCK_DEVICE_TYPE, b"MP") and flags & _WRITABLE:
                yield range(address, address + size)
