"""Let the simulator allocate while the code under test holds `micropython.heap_lock()`.

The usual path of a transfer allocates nothing; reports and callbacks come through here.
"""

try:
    from micropython import heap_lock, heap_unlock  # type: ignore[import-not-found]
except ImportError:

    def heap_lock() -> None:
        pass

    def heap_unlock() -> int:
        return 0


def unlock() -> int:
    """Unlock the heap, and return the depth to give to `relock`."""
    heap_lock()
    depth = heap_unlock()
    for _ in range(depth):
        heap_unlock()
    return depth


def relock(depth: int) -> None:
    for _ in range(depth):
        heap_lock()
