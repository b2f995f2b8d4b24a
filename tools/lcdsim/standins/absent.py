"""What a board's firmware may have, and the simulator has not."""

_MODULES = (
    "_onewire aioble aioespnow bluetooth btree espnow network ntptime ubluetooth umqtt urequests "
    "webrepl"
).split()
_NAMES = (
    "ADCBlock DAC DMA I2CTarget I2S NVS PIO RMT SDCard StateMachine TouchPad ULP USBDevice asm_pio "
    "bootloader dht_readinto dupterm mem16 mem8 soft_reset wake_reason"
).split()


def explain(error: BaseException) -> str:
    """A line to follow a traceback that is no fault of the program's."""
    text = str(error)
    name = text.split(" ")[-1].strip("'").split(".")[0]
    if isinstance(error, ImportError):
        lacking = name in (_MODULES if text.startswith("no module") else _NAMES)
    else:
        lacking = text.startswith("module 'lcdsim.") and name in _NAMES
    if lacking:
        return f"The simulator lacks {name}: see docs/stand-ins.md for what it has.\n"
    return ""
