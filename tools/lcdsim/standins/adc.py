"""`machine.ADC`, which reads what `board.analog` has for its GPIO, or else half scale."""

from lcdsim import standins
from lcdsim.standins.pin import Pin

_FIRST_RP2_GPIO = 26
_CORE_LEVEL = 0.706 / 3.3  # the RP2's sensor at 27 C
_CLASSIC_GPIOS = (0, 2, 4, 12, 13, 14, 15, 25, 26, 27, 32, 33, 34, 35, 36, 37, 38, 39)
_ESP32_GPIOS = {
    "esp32-s2": range(1, 21),
    "esp32-s3": range(1, 21),
    "esp32-c3": range(6),
    "esp32-c6": range(7),
}


def _read_u16(gpio: int | None) -> int:
    board = standins.board
    board.advance(board.pin_ns)
    level = _CORE_LEVEL if gpio is None else board.analog.get(gpio, 0.5)
    return min(round(level * 0x10000), 0xFFFF)


class RP2ADC:
    CORE_TEMP = 4

    def __init__(self, source: object) -> None:
        self._gpio: int | None
        if isinstance(source, int) and 0 <= source <= self.CORE_TEMP:
            self._gpio = None if source == self.CORE_TEMP else _FIRST_RP2_GPIO + source
            return
        self._gpio = Pin(source)._gpio
        if not 0 <= self._gpio - _FIRST_RP2_GPIO < self.CORE_TEMP:
            raise ValueError("Pin doesn't have ADC capabilities")

    def read_u16(self) -> int:
        return _read_u16(self._gpio)


class ESP32ADC:
    """The generic chip has this one too, on every pin."""

    ATTN_0DB, ATTN_2_5DB, ATTN_6DB, ATTN_11DB = range(4)
    WIDTH_9BIT, WIDTH_10BIT, WIDTH_11BIT, WIDTH_12BIT, WIDTH_13BIT = range(9, 14)

    def __init__(self, source: object, **settings: int) -> None:
        chip = standins.board.chip
        self._gpio = Pin(source)._gpio
        if chip != "generic" and self._gpio not in _ESP32_GPIOS.get(chip, _CLASSIC_GPIOS):
            raise ValueError("invalid pin")
        self._bits = 13 if chip == "esp32-s2" else 12
        self._widths = (self._bits,) if chip in _ESP32_GPIOS else range(9, 13)
        if chip != "generic":
            self.init(**settings)

    def init(self, *, atten: int = ATTN_11DB) -> None:
        self.atten(atten)

    def atten(self, atten: int) -> None:
        if not self.ATTN_0DB <= atten <= self.ATTN_11DB:
            raise ValueError("invalid attenuation")

    def width(self, bits: int) -> None:
        if bits not in self._widths:
            raise ValueError("invalid bit-width")
        self._bits = bits

    def read(self) -> int:
        return self.read_u16() >> 16 - self._bits

    def read_u16(self) -> int:
        return _read_u16(self._gpio)

    def read_uv(self) -> int:
        return self.read_u16() * 3_300_000 >> 16
