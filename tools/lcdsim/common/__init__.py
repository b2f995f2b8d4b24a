"""What all the parts use: time, wires, noise and the rules."""
