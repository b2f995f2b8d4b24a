"""`_thread`, for a port that has one thread only."""


class LockType:
    def __init__(self) -> None:
        self._locked = False

    def acquire(self, wait: int = 1) -> bool:
        if self._locked and wait:
            raise RuntimeError("the lock is held, and there is no other thread to release it")
        was_free, self._locked = not self._locked, True
        return was_free

    def release(self) -> None:
        self._locked = False

    def locked(self) -> bool:
        return self._locked

    __enter__ = acquire

    def __exit__(self, *error: object) -> None:
        self.release()


allocate_lock = LockType


def get_ident() -> int:
    return 1


def start_new_thread(*args: object) -> None:
    raise NotImplementedError("the playground has no threads: lcdtool sim has")
