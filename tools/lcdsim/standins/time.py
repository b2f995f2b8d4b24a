"""`time`, on the virtual clock."""

import time as _real

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcdsim.board import Board

_board: "Board"
_EPOCH_NS = int(_real.time()) * 10**9


def use(board: "Board") -> None:
    # A global of this module is the quickest to reach, and drivers spin on ticks_us.
    global _board
    _board = board


def sleep(seconds: float) -> None:
    _board.advance(max(0, round(seconds * 1e9)))


def sleep_ms(ms: int) -> None:
    _board.advance(max(0, ms | 0) * 1_000_000)  # `| 0` refuses a float, as the ports do


def sleep_us(us: int) -> None:
    ns = (us | 0) * 1000
    if _board.sleep == "rp2":
        ns -= 999  # it counts ticks, and the first may come at once
    elif _board.sleep == "esp32":
        ns -= 5000
    _board.advance(max(0, ns))


def ticks_us() -> int:
    board = _board
    now = board.now + board.ticks_ns
    if now < board.next_alarm:
        board.now = now
    else:
        board.advance(board.ticks_ns)
    return (board.now // 1000 + board.ticks_start) & 0x3FFFFFFF


def ticks_ms() -> int:
    _board.advance(_board.ticks_ns)
    return (_board.now // 1000 + _board.ticks_start) // 1000 & 0x3FFFFFFF


def ticks_cpu() -> int:
    _board.advance(_board.ticks_ns)
    return _board.now * (_board.hz // 1_000_000) // 1000 & 0x3FFFFFFF


def ticks_diff(end: int, start: int) -> int:
    return (end - start + 0x20000000 & 0x3FFFFFFF) - 0x20000000


def ticks_add(ticks: int, delta: int) -> int:
    if not -0x20000000 < delta < 0x20000000:
        raise OverflowError("ticks interval overflow")
    return ticks + delta & 0x3FFFFFFF


def time_ns() -> int:
    _board.advance(_board.ticks_ns)
    return _EPOCH_NS + _board.now


def time() -> int:
    return time_ns() // 10**9


def gmtime(seconds: int | None = None) -> tuple[int, ...]:
    return tuple(_real.gmtime(time() if seconds is None else seconds))[:8]


def localtime(seconds: int | None = None) -> tuple[int, ...]:
    return tuple(_real.localtime(time() if seconds is None else seconds))[:8]


def __getattr__(name: str) -> object:
    return getattr(_real, name)
