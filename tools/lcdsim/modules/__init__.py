"""Modules: controllers behind a connector, their glass, and what can go wrong with them."""
