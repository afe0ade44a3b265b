"""The rules of train working, as pure functions: no Django, no clock and no I/O.

The modules at this level are the kernel. Each sub-package is a family of rules, and is found by
:mod:`operations.rules.engine`. See docs/extending.md.
"""
