"""Pictures: of a simulated module, and for a real one."""
