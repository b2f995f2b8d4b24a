"""The public name of `save_png`, for scripts that make pictures."""

from lcdtool.simulate.simulation import save_png

__all__ = ["save_png"]
