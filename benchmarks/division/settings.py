"""The product's settings, with the bare view added to its routes."""

from lineclear.settings import *  # noqa: F403

ROOT_URLCONF = "benchmarks.division.bare"
