"""No template or action form holds words that are not marked for translation."""

import html
import re

from django.conf import settings
from django.utils import translation

from operations.desk.forms import form_fields
from operations.rules.actions import ACTIONS

#: Names, which read the same in both languages.
NAMES = {"Line Clear", "EN", "English", "SHA", "PDF", "GR", "SR"}


def unmarked(template):
    text = re.sub(r"\{% block (?:body_class|stream) %\}.*?\{% endblock %\}", "", template)
    text = re.sub(r"(?s)\{% (blocktranslate|comment).*?\{% end\1 %\}|<(code|kbd|pre)\b.*?</\2>", "\n", text)
    text = re.sub(r"\{%.*?%\}|\{\{.*?\}\}|\{#.*?#\}", "\n", text)
    read_out = re.findall(r'\b(?:title|alt|aria-label|placeholder|hx-confirm)="([^"]*)"', text)
    text = html.unescape("\n".join([re.sub(r"""<(?:"[^"]*"|'[^']*'|[^<>"'])*>""", "\n", text), *read_out]))
    return set(re.findall(r"[A-Za-z]{2,}(?: [A-Za-z]+)*", text)) - NAMES


def test_unmarked_words_are_found():
    template = '<p class="note" title="A hint">{% translate "Marked" %} {{ train }} has left</p>'
    assert unmarked(template) == {"hint", "has left"}


def test_no_template_has_any():
    paths = [path for path in (settings.ASSETS / "templates").rglob("*.html") if not path.stem.endswith("_class")]
    assert {str(path): words for path in paths if (words := unmarked(path.read_text(encoding="utf-8")))} == {}


def test_every_label_in_every_action_form_is_in_hindi(railway):
    ctx = railway("BGHU").probe("BGHU").ctx
    with translation.override("hi"):
        labels = {
            (name, str(field.label))
            for name, action in ACTIONS.items()
            for field in form_fields(ctx, action, {}, ["*"], {})
            if field.widget != "hidden"
        }
    assert len(labels) > len(ACTIONS)
    assert sorted(each for each in labels if each[1].isascii()) == []
