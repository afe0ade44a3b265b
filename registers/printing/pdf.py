"""Rendering a template of this package to PDF."""

import io
import json
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

import segno
import typst

from registers.printing.hindi import both
from stations.models import Installation
from stations.words import _

TEMPLATES = Path(__file__).parent


@cache
def _fonts() -> typst.Fonts:
    return typst.Fonts(include_system_fonts=False, font_paths=[str(files("pylopdf_fonts_hi"))])


def render(template: str, data: Mapping[str, Any]) -> bytes:
    """A PDF from a ``.typ`` file beside this one. It reads ``data`` through ``base.typ``; a Text becomes a string."""
    frame = {"demo": both(_("Demo")) if Installation.is_demo() else None}
    inputs = {"data": json.dumps(data, default=str), "frame": json.dumps(frame)}
    compiler = typst.Compiler(TEMPLATES / template, root=TEMPLATES, font_paths=_fonts(), sys_inputs=inputs)
    pdf = compiler.compile(format="pdf", pdf_tags=False)
    assert isinstance(pdf, bytes)
    return pdf


def qr_code(text: str) -> str:
    """An SVG for ``qr`` in ``base.typ``."""
    svg = io.BytesIO()
    segno.make(text, error="m", micro=False).save(svg, kind="svg", border=0, xmldecl=False)
    return svg.getvalue().decode()
