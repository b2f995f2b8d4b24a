"""Keep a loaded .mpy file from holding on to what it no longer needs.

A module's table of names is followed in one allocation by its table of constants. If there are
no constants and the names fill their last heap block, the pointer to that empty table is the
address of the next block. The collector then keeps that too, and it is often the root of all
the module's loading scaffolding: up to 500 bytes.
"""

_HEADER = 4
_NAMES_IN_BLOCK = 8  # two bytes each, on a 32-bit board
_BUILT_IN_NAME = b"\x03"


def padded(code: bytes) -> bytes:
    """The same module, with two unused names more if that would be so."""
    names, constants = code[_HEADER], code[_HEADER + 1]
    # A count from 128 on takes a second byte; such a file is left alone.
    if constants or names > 125 or (names + 1) % _NAMES_IN_BLOCK > 1:
        return code
    end = _HEADER + 2
    for _ in range(names):
        length = 0
        while code[end] & 0x80:
            length = (length | code[end] & 0x7F) << 7
            end += 1
        length |= code[end]
        end += 1 if length & 1 else length // 2 + 2
    start = code[:_HEADER] + bytes([names + 2])
    return start + code[_HEADER + 1 : end] + 2 * _BUILT_IN_NAME + code[end:]
