#!/usr/bin/env python
"""The ``lineclear`` command, for use from a checkout."""

from lineclear.cli import main

if __name__ == "__main__":
    main()
