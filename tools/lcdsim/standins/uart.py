"""`machine.UART`, with nothing at the other end."""

from lcdsim import standins


class UART:
    def __init__(self, id: int, *settings: int, **more: object) -> None:
        pass

    def init(self, *settings: int, **more: object) -> None:
        pass

    deinit = flush = init

    def write(self, data: bytes | str) -> int:
        _call()
        return len(data.encode() if isinstance(data, str) else data)

    def any(self) -> int:
        _call()
        return 0

    def read(self, *where_or_count: object) -> None:
        _call()

    readline = readinto = read

    def txdone(self) -> bool:
        return True


def _call() -> None:
    standins.board.advance(standins.board.pin_ns)
