"""What sleep does to a chip's pins, and to the modules on them."""

from lcdsim.board import BareBoard
from lcdsim.board.chips import CHIPS

# ESP-IDF cuts these chips' pins off in light sleep, against resets by static discharge.
_FLOAT_IN_LIGHT_SLEEP = ("esp32-s3", "esp32-c3", "esp32-c6")
# The pins whose own hold lasts through deep sleep. Any other needs gpio_deep_sleep_hold too.
_CLASSIC_RTC = (0, 2, 4, 12, 13, 14, 15, 25, 26, 27, 32, 33)
_RTC = {"esp32-s2": range(22), "esp32-s3": range(22), "esp32-c3": range(6), "esp32-c6": range(31)}


class Reset(BaseException):
    """Ends the program at a reset or after deep sleep. `Board.reboot` follows."""


def fall_asleep(board: BareBoard, deep: bool) -> None:
    bank = board.bank
    driven = [level is not None for level in bank.levels]
    for gpio in range(len(driven)):
        if driven[gpio] and _floats(board, gpio, deep):
            bank.force(gpio, None)
        else:
            bank.stop_pwm(gpio)
    for module, gpios in board.exposed:
        if any(driven[gpio] and bank.levels[gpio] is None for gpio in gpios):
            # The worst that noise can do: any contents, any modes, and half a byte.
            module.faults.scramble()
            module.faults.stray_strobe()


def _floats(board: BareBoard, gpio: int, deep: bool) -> bool:
    if CHIPS[board.chip].platform != "esp32":
        return False
    held = board.bank.held[gpio]
    if not deep:
        return not held and board.chip in _FLOAT_IN_LIGHT_SLEEP
    return not (held and (board.deep_sleep_hold or gpio in _RTC.get(board.chip, _CLASSIC_RTC)))
