"""The microcontrollers that a board can have, as MicroPython's generic firmware presents them."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence


class Crash(Exception):
    """The real board would hang or reset here."""


class Chip:
    """`gpios` are those that `Pin` takes, and the others are among them.

    Setting up one of `flash` crashes the board, and one of `repl` takes a console away.
    `wireless` are the numbers that the simulator gives to WL_GPIO0 and up.
    """

    def __init__(
        self,
        platform: str | None,
        machine: str | None,
        mhz: int,
        gpios: "Sequence[int]",
        *,
        input_only: "Sequence[int]" = (),
        flash: "Sequence[int]" = (),
        repl: "Sequence[int]" = (),
        wireless: "Sequence[int]" = (),
    ) -> None:
        self.platform = platform
        self.machine = machine
        self.hz = mhz * 1_000_000
        self.gpios = list(gpios) + list(wireless)
        self.input_only = input_only
        self.flash = flash
        self.repl = repl
        self.wireless = wireless


def _without(count: int, *gaps: "Sequence[int]") -> list[int]:
    return [gpio for gpio in range(count) if not any(gpio in gap for gap in gaps)]


def _classic(machine: str, flash: "Sequence[int]", psram: "Sequence[int]" = ()) -> Chip:
    gpios = _without(40, (24, 28, 29, 30, 31), psram)
    return Chip("esp32", machine, 160, gpios, input_only=range(34, 40), flash=flash, repl=(1, 3))


CHIPS = {
    "generic": Chip(None, None, 125, range(49)),
    "rp2040": Chip("rp2", "Raspberry Pi Pico with RP2040", 125, range(30)),
    "rp2040-w": Chip(
        "rp2", "Raspberry Pi Pico W with RP2040", 125, range(30), wireless=(32, 33, 34)
    ),
    "rp2350": Chip("rp2", "Raspberry Pi Pico2 with RP2350", 150, range(30)),
    "rp2350-w": Chip(
        "rp2", "Raspberry Pi Pico 2 W with RP2350", 150, range(30), wireless=(32, 33, 34)
    ),
    "rp2350-riscv": Chip("rp2", "Raspberry Pi Pico2 with RP2350-RISCV", 150, range(30)),
    "rp2350b": Chip("rp2", "WeAct Studio RP2350B Core with RP2350", 150, range(48)),
    "esp32": _classic("Generic ESP32 module with ESP32", range(6, 12)),
    "esp32-spiram": _classic("Generic ESP32 module with SPIRAM with ESP32", range(6, 12), (16, 17)),
    "esp32-pico-d4": _classic("M5Stack ATOM with ESP32-PICO-D4", (6, 7, 8, 11, 16, 17)),
    # On the later chips `Pin` itself refuses the memory's pins, and on the C3 and C6 the USB's.
    "esp32-s2": Chip(
        "esp32",
        "Generic ESP32S2 module with ESP32S2",
        160,
        _without(47, range(22, 33)),
        input_only=(46,),
        repl=(19, 20, 43, 44),
    ),
    "esp32-s3": Chip(
        "esp32",
        "Generic ESP32S3 module with ESP32S3",
        160,
        _without(49, range(22, 33)),
        repl=(19, 20, 43, 44),
    ),
    "esp32-c3": Chip(
        "esp32", "ESP32C3 module with ESP32C3", 160, _without(22, range(14, 20)), repl=(20, 21)
    ),
    "esp32-c6": Chip(
        "esp32", "ESP32C6 module with ESP32C6", 160, _without(24, (12, 13)), repl=(16, 17)
    ),
}
