"""The HD44780 and the KS0108, their ROMs and their datasheet figures."""
