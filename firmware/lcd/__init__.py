"""Drivers for HD44780 character modules and KS0108 graphic modules."""
