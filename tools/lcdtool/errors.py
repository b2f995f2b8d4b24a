"""The one exception that commands report as a line, without a traceback."""


class ToolError(Exception):
    """Something that the user can put right; the message says what."""
