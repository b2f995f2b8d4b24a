"""What a board needs from anything that is wired to its GPIOs."""


class Device:
    def drive(self, gpio: int, level: int | None, now: int) -> None:
        """The host drives `gpio` to 0 or 1 from `now` (ns) on, or releases it (None)."""
        raise NotImplementedError

    def dim(self, gpio: int, duty: float) -> None:
        """The host puts PWM on `gpio`, until its next `drive`."""

    def output(self, gpio: int) -> int | None:
        """The level that the device drives on `gpio`, or None."""
        return None

    def pulls_up(self, gpio: int) -> bool:
        """Whether the device pulls `gpio` high when nothing drives it."""
        return False

    def sample(self, now: int, gpio: int | None = None) -> bool:
        """The host reads `gpio`, or all its pins, at `now`; False if that was too soon."""
        return True
