"""No template holds words of its own that are not marked for translation."""

import html
import re

from django.conf import settings

#: Names, which read the same in both languages.
NAMES = {"Line Clear", "EN", "English", "SHA", "PDF", "GR", "SR"}


def unmarked(template):
    text = re.sub(r"(?s)\{% (blocktranslate|comment).*?\{% end\1 %\}|<(code|kbd|pre)\b.*?</\2>", "\n", template)
    text = re.sub(r"\{%.*?%\}|\{\{.*?\}\}|\{#.*?#\}", "\n", text)
    read_out = re.findall(r'\b(?:title|alt|aria-label|placeholder|hx-confirm)="([^"]*)"', text)
    text = html.unescape("\n".join([re.sub(r"""<(?:"[^"]*"|'[^']*'|[^<>"'])*>""", "\n", text), *read_out]))
    return set(re.findall(r"[A-Za-z]{2,}(?: [A-Za-z]+)*", text)) - NAMES


def test_unmarked_words_are_found():
    template = '<p class="note" title="A hint">{% translate "Marked" %} {{ train }} has left</p>'
    assert unmarked(template) == {"hint", "has left"}


def test_no_template_has_any():
    paths = sorted((settings.ASSETS / "templates").rglob("*.html"))
    assert {str(path): words for path in paths if (words := unmarked(path.read_text(encoding="utf-8")))} == {}
