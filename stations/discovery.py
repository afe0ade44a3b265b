"""Importing every module of a package, so that each can register what it defines."""

import importlib
import pkgutil


def import_all(package: str) -> None:
    """Import the package's modules and sub-packages, in the order of their names."""
    for module in pkgutil.walk_packages(importlib.import_module(package).__path__, f"{package}."):
        importlib.import_module(module.name)
