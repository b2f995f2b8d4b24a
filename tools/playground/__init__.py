"""The simulator in a browser: see docs/playground.md."""
