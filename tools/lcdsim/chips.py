"""The microcontrollers that a board can have."""

from collections import namedtuple

Chip = namedtuple("Chip", "platform machine gpios input_only hz")

CHIPS = {
    "generic": Chip(None, None, range(49), (), 125_000_000),
    "rp2040": Chip("rp2", "Raspberry Pi Pico with RP2040", range(30), (), 125_000_000),
    "rp2350": Chip("rp2", "Raspberry Pi Pico2 with RP2350", range(30), (), 150_000_000),
    "esp32": Chip(
        "esp32",
        "Generic ESP32 module with ESP32",
        [gpio for gpio in range(40) if gpio not in (24, 28, 29, 30, 31)],
        range(34, 40),
        160_000_000,
    ),
}
