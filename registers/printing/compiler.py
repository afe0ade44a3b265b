"""Running typst in a process of its own. No Django here, so that the process starts in a few hundredths of a second.

Typst holds on to its last ten layouts. Inside the server that came to 50 MB for forms, and hundreds for a book.
"""

import json
import subprocess
import sys
import threading
from importlib.resources import files
from pathlib import Path

TEMPLATES = Path(__file__).parent

# Long documents queue apart, so that a form never waits for a book.
_TURNS = {"long": threading.Semaphore(1), "short": threading.Semaphore(2)}


def compile_apart(template: str, inputs: dict[str, str], *, long: bool) -> bytes:
    with _TURNS["long" if long else "short"]:
        return subprocess.check_output([sys.executable, "-P", __file__, template], input=json.dumps(inputs).encode())


def _compile(template: str, inputs: dict[str, str]) -> bytes:
    import typst

    fonts = typst.Fonts(include_system_fonts=False, font_paths=[str(files("pylopdf_fonts_hi"))])
    compiler = typst.Compiler(TEMPLATES / template, root=TEMPLATES, font_paths=fonts, sys_inputs=inputs)
    pdf = compiler.compile(format="pdf", pdf_tags=False)
    assert isinstance(pdf, bytes)
    return pdf


if __name__ == "__main__":
    sys.stdout.buffer.write(_compile(sys.argv[1], json.load(sys.stdin)))
