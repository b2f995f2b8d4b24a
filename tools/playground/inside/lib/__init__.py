"""Modules that a board has, and the WebAssembly port lacks. A program imports them by name."""
