import os

import pytest

from port_plugin import (  # noqa: F401
    built,
    pytest_configure,
    pytest_configure_node,
    pytest_pycollect_makemodule,
)


def pytest_runtest_setup(item):
    if item.get_closest_marker("emulator") and not os.environ.get("PICO_UF2"):
        pytest.skip("needs a firmware image, named by PICO_UF2")


@pytest.fixture
def uf2():
    """The firmware image, for a test that is marked `emulator`."""
    return os.environ["PICO_UF2"]
