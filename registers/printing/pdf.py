"""Rendering a template of this package to PDF."""

import io
import json
from collections.abc import Mapping
from typing import Any

import segno

from registers.printing.compiler import compile_apart
from registers.printing.hindi import both
from stations.models import Installation
from stations.words import _


def render(template: str, data: Mapping[str, Any], *, long: bool = False) -> bytes:
    """A PDF from a ``.typ`` file beside this one. It reads ``data`` through ``base.typ``; a Text becomes a string."""
    frame = {"demo": both(_("Demo")) if Installation.is_demo() else None}
    inputs = {"data": json.dumps(data, default=str), "frame": json.dumps(frame)}
    return compile_apart(template, inputs, long=long)


def qr_code(text: str) -> str:
    """An SVG for ``qr`` in ``base.typ``."""
    svg = io.BytesIO()
    segno.make(text, error="m", micro=False).save(svg, kind="svg", border=0, xmldecl=False)
    return svg.getvalue().decode()
