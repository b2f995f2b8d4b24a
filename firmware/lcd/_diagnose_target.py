"""What is being diagnosed: a display, which is borrowed and then restored, or a bare bus."""

if False:
    from typing import Any


class Target:
    """Inside `with`, a callback that writes to the display only leaves its work for later."""

    def __init__(self, given: "Any", reset: "Any") -> None:
        self.display = given if hasattr(given, "recover") else None
        self.bus = given if self.display is None else given._bus
        if not hasattr(self.bus, "_chips"):
            raise TypeError("target must be a display or a bus")
        if self.display is None:
            self.graphic = bool(getattr(given, "_cs", None)) or reset is not None
            if self.graphic and not given._wide:
                raise ValueError("cs and reset are for a graphic module, which has 8 data pins")
        elif reset is not None:
            raise ValueError("reset is for a bare bus: a display knows its own")
        else:
            self.graphic = hasattr(given, "width")
            reset = given._config[0] if self.graphic else None
        self.reset = reset
        self.restore = True  # cleared where writing to the module would do harm
        self.restored = False

    def __enter__(self) -> "Target":
        if self.display is not None:
            if self.display._busy:
                raise OSError("the display is in mid-transfer")
            self.display._busy = True
        return self

    def __exit__(self, *exception: object) -> None:
        if self.display is not None:
            self.display._busy = False
            try:
                if self.restore:
                    self.display.recover()
                    self.restored = True
            except OSError:
                pass  # a module with a bad wire may time out, and the findings matter more
