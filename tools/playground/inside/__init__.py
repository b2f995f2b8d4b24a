"""The part of the playground that runs on MicroPython, around the program."""
