"""Load and save PBM images, a row at a time. Black in the file is a dot that is on.

`target` is a `GraphicLCD`, or any one-bit FrameBuffer with `width` and `height` attributes.
"""

from framebuf import MONO_HLSB, FrameBuffer
from micropython import const

if False:
    from io import BufferedIOBase as File

    class Canvas(FrameBuffer):
        width: int
        height: int


_LARGEST = const(32767)
_CHUNK = const(32)
_HASH = const(0x23)
_P = const(0x50)


def load(target: "Canvas", file: "str | File", x: int = 0, y: int = 0) -> tuple[int, int]:
    """Draw a P1 or P4 image with its top left at `x`, `y`, clipped; return its width and height.

    `file` is a path, or an open binary file that can seek. The whole of it is checked before
    the first dot is drawn, so a ValueError leaves `target` as it was. White dots are drawn too.
    """
    _check_target(target)
    if not (isinstance(x, int) and isinstance(y, int)):
        raise TypeError("x and y must be ints")
    if isinstance(file, str):
        with _open(file, "rb") as opened:
            return load(target, opened, x, y)
    reader = _Reader(file)
    raw = reader.magic()
    width = reader.number("width")
    height = reader.number("height")
    (_load_raw if raw else _load_plain)(target, reader, x, y, width, height)
    return width, height


def save(target: "Canvas", file: "str | File") -> None:
    """Write all of `target` as a P4 image. `file` is a path or an open binary file."""
    _check_target(target)
    if isinstance(file, str):
        with _open(file, "wb") as opened:
            return save(target, opened)
    if not hasattr(file, "write"):
        raise TypeError("file must be a path or an open binary file")
    data = bytearray((target.width + 7) >> 3)
    row = FrameBuffer(data, target.width, 1, MONO_HLSB)
    file.write(f"P4\n{target.width} {target.height}\n".encode())
    for y in range(target.height):
        row.blit(target, 0, -y)
        file.write(data)


def _open(path: str, mode: str) -> "File":
    try:
        return open(path, mode)  # type: ignore[return-value]
    except OSError as error:
        # MicroPython's own error has only the number.
        raise OSError(error.errno, path)


def _check_target(target: object) -> None:
    if not (
        isinstance(target, FrameBuffer) and hasattr(target, "width") and hasattr(target, "height")
    ):
        raise TypeError("target must be a FrameBuffer with width and height attributes")


def _load_raw(target: "Canvas", reader: "_Reader", x: int, y: int, width: int, height: int) -> None:
    file = reader.file
    stride = (width + 7) >> 3
    size = stride * height
    start = reader.position
    end = file.seek(0, 2)
    # One byte ends the header, but a program on Windows may have written two.
    if reader.last == 0x0D and end - start > size and reader.byte() == 0x0A:
        start += 1
    if end - start < size:
        raise ValueError(f"PBM is truncated: {end - start} of {size} bytes")
    file.seek(start + size)
    rest = file.read(3)
    if rest not in (b"", b"\n", b"\r\n") and not rest.lstrip().startswith(b"P4"):
        raise ValueError(f"PBM has more data than {width}x{height} needs")

    skipped = max(0, -x) >> 3  # whole bytes off the left edge
    x += skipped * 8
    visible = min(width - skipped * 8, target.width - x)
    if visible > 0:
        data = bytearray((visible + 7) >> 3)
        row = FrameBuffer(data, visible, 1, MONO_HLSB)
        for index in range(max(0, -y), min(height, target.height - y)):
            file.seek(start + index * stride + skipped)
            file.readinto(data)
            target.blit(row, x, y + index)


def _load_plain(
    target: "Canvas", reader: "_Reader", x: int, y: int, width: int, height: int
) -> None:
    start = reader.position
    for row in range(height):
        for _ in range(width):
            dot = reader.token()
            if dot < 0:
                raise ValueError(f"PBM is truncated in row {row + 1} of {height}")
            if dot | 1 != 0x31:
                raise ValueError(f"PBM has {bytes((dot,))!r} in row {row + 1}, not 0 or 1")
    # The format lets anything follow, but more dots mean that the header is wrong.
    if reader.token() | 1 == 0x31:
        raise ValueError(f"PBM has more data than {width}x{height} needs")

    reader.seek(start)
    for row in range(y, min(y + height, target.height)):
        for column in range(x, x + width):
            target.pixel(column, row, reader.token() & 1)


class _Reader:
    """The text of a PBM file, through a small buffer."""

    def __init__(self, file: "File") -> None:
        self.file = file
        self.last = -1
        self.position = self._next = self._filled = 0
        self._buffer = bytearray(_CHUNK)
        try:
            self.seek(file.seek(0, 1))
        except (AttributeError, OSError):
            raise TypeError("file must be a path or an open binary file that can seek")

    def seek(self, position: int) -> None:
        self.position = position
        self._next = self._filled = 0

    def byte(self) -> int:
        """The next byte, or -1 at the end."""
        if self._next == self._filled:
            self.file.seek(self.position)
            self._next = 0
            self._filled = self.file.readinto(self._buffer)
            if not self._filled:
                return -1
        self._next += 1
        self.position += 1
        return self._buffer[self._next - 1]

    def character(self) -> int:
        """The next byte, with a comment read as the line break that ends it."""
        byte = self.byte()
        if byte == _HASH:
            while byte not in (-1, 0x0A, 0x0D):
                byte = self.byte()
        self.last = byte
        return byte

    def token(self) -> int:
        """The next byte that is neither white space nor in a comment."""
        while True:
            byte = self.character()
            if not (byte == 0x20 or 0x09 <= byte <= 0x0D):
                return byte

    def magic(self) -> bool:
        """Read the signature, and tell whether the dots are packed in bytes."""
        first = self.token()
        if first == 0xEF and self.byte() == 0xBB and self.byte() == 0xBF:  # a byte-order mark
            first = self.token()
        if first < 0:
            raise ValueError("not a PBM file: it is empty")
        second = self.byte()
        if first == _P and second in (0x31, 0x34):
            return second == 0x34
        if first >= 0xFE and second == first ^ 1:
            raise ValueError("not a PBM file: it is UTF-16 text; save it as ASCII")
        raise ValueError("not a PBM file (P1 or P4): convert it with lcdtool image")

    def number(self, name: str) -> int:
        """Read a size and the one byte of white space that ends it."""
        byte = self.token()
        value = 0
        while 0x30 <= byte <= 0x39:
            value = value * 10 + byte - 0x30
            if value > _LARGEST:
                raise ValueError(f"PBM {name} is over {_LARGEST}")
            byte = self.character()
        if byte < 0:
            raise ValueError("PBM is truncated in its header")
        if not value or not (byte == 0x20 or 0x09 <= byte <= 0x0D):
            raise ValueError(f"PBM {name} is not a whole number above 0")
        return value
