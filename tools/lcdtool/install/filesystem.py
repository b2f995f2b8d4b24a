"""Build the littlefs image that MicroPython mounts on an RP2040 or RP2350."""

from collections.abc import Mapping

from littlefs import LittleFS
from littlefs.errors import LittleFSError

from lcdtool.errors import ToolError

BLOCK = 4096
# Older firmware cannot mount 2.1, and formats the flash when a mount fails.
_DISK_VERSION = 0x00020000


def littlefs_image(files: Mapping[str, bytes], size: int) -> bytes:
    """A filesystem of `size` bytes that holds `files`, whose keys are paths from its root."""
    filesystem = LittleFS(
        block_size=BLOCK, block_count=size // BLOCK, prog_size=256, disk_version=_DISK_VERSION
    )
    try:
        for path, content in files.items():
            filesystem.makedirs(path.rpartition("/")[0], exist_ok=True)
            with filesystem.open(path, "wb") as file:
                file.write(content)
    except LittleFSError as error:
        if error.code != LittleFSError.Error.LFS_ERR_NOSPC:
            raise ToolError(f"{path} cannot be stored on the board: {error}")
        raise ToolError(f"the board's {size // 1024:,} KiB of storage has no room for {path}")
    filesystem.unmount()
    return bytes(filesystem.context.buffer)
