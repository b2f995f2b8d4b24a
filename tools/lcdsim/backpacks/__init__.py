"""What stands between a serial bus and a module."""
