# Freezes the library into a firmware build. A board's own manifest takes it in with include().
# ruff: noqa: F821

package("lcd", base_path="../firmware")
