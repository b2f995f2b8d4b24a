"""Run programs on the simulator."""
