"""Board profiles and wiring options, for a real board or a simulated one."""
