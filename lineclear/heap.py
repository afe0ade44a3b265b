"""Tidying a web process's memory once it has started."""

import ctypes
import gc
import platform

_M_ARENA_MAX = -8


def settle() -> None:
    """Call it when everything that lives as long as the process has been imported."""
    gc.collect()
    # Otherwise each full collection walks every class and function again, and all requests wait while it does.
    gc.freeze()
    # At the usual 700, a request's objects outlive two collections, and so keep bringing the next full one on.
    gc.set_threshold(5000)
    if platform.libc_ver()[0] == "glibc":
        libc = ctypes.CDLL(None)
        # Each request has a thread of its own, and glibc would keep freed memory apart for up to eight a core.
        libc.mallopt(_M_ARENA_MAX, 1)
        # Hand back what migrating and setting up have used.
        libc.malloc_trim(0)
