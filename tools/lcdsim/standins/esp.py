"""`esp`, for the line with which many programs start."""


def osdebug(*settings: object) -> None:
    pass
