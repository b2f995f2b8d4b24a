"""The host side of lcd: build, simulate, deploy and diagnose."""
