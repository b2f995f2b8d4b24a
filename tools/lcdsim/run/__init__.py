"""What `lcdtool sim` adds to a board while a program runs. Runs on MicroPython."""
