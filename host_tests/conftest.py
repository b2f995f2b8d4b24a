from port_plugin import (  # noqa: F401
    built,
    pytest_configure,
    pytest_configure_node,
    pytest_pycollect_makemodule,
)
