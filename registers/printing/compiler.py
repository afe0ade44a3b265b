"""Running typst, in this process or in one of its own. No Django here, so that the other process starts quickly."""

import json
import subprocess
import sys
import threading
from functools import cache
from importlib.resources import files
from pathlib import Path

import typst

TEMPLATES = Path(__file__).parent

_ONE_AT_A_TIME = threading.Lock()


@cache
def _fonts() -> typst.Fonts:
    return typst.Fonts(include_system_fonts=False, font_paths=[str(files("pylopdf_fonts_hi"))])


def compile_here(template: str, inputs: dict[str, str]) -> bytes:
    compiler = typst.Compiler(TEMPLATES / template, root=TEMPLATES, font_paths=_fonts(), sys_inputs=inputs)
    pdf = compiler.compile(format="pdf", pdf_tags=False)
    assert isinstance(pdf, bytes)
    return pdf


def compile_apart(template: str, inputs: dict[str, str]) -> bytes:
    """For a long document. Its layout takes hundreds of megabytes, which the server would never get back."""
    with _ONE_AT_A_TIME:
        return subprocess.check_output([sys.executable, "-P", __file__, template], input=json.dumps(inputs).encode())


if __name__ == "__main__":
    sys.stdout.buffer.write(compile_here(sys.argv[1], json.load(sys.stdin)))
