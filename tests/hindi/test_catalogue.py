"""The catalogue has Hindi for every marked string, and nothing else."""

import gettext
import re

import pytest

from lineclear.catalogues import compiled
from stations import catalogue
from stations.catalogue import Message, placeholders

ADVICE = "run `lineclear translations`, as docs/hindi.md describes"


@pytest.fixture(scope="module")
def marked():
    return set(catalogue.marked())


@pytest.fixture(scope="module")
def entries():
    return catalogue.read()


def forms(entry):
    if entry.msgid_plural:
        return [(entry.msgid, entry.msgstr_plural[0]), (entry.msgid_plural, entry.msgstr_plural[1])]
    return [(entry.msgid, entry.msgstr)]


def test_no_string_lacks_a_translation(marked, entries):
    assert {Message("Grant line clear"), Message("Sign out")} <= marked
    assert marked - set(map(Message.of, entries.translated_entries())) == set(), ADVICE


def test_no_entry_is_unused(marked, entries):
    assert set(map(Message.of, entries)) - marked == set(), ADVICE


def test_each_translation_keeps_its_placeholders_and_figures(entries):
    def kept(text):
        return placeholders(text), set(re.findall(r"[0-9]+", text))

    assert [pair for entry in entries for pair in forms(entry) if kept(pair[0]) != kept(pair[1])] == []


def test_each_translation_of_a_word_is_in_devanagari(entries):
    def has_words(text):
        return re.search(r"[a-z]{2}", re.sub(r"\{\w+\}|%\(\w+\)s|Excel", "", text))

    pairs = [pair for entry in entries for pair in forms(entry) if has_words(pair[0])]
    assert [english for english, hindi in pairs if not re.search(r"[\u0900-\u097f]", hindi)] == []


def test_strings_are_found_as_django_looks_them_up():
    template = """{% translate "It's 5%" %} {{ x|default:_("None") }} {% translate "To" context "time" %}
        {% blocktranslate trimmed count n=n %} One
        train {% plural %}{{ n }} trains{% endblocktranslate %} Unmarked"""
    assert list(catalogue.in_template(template)) == [
        Message("It's 5%%"),
        Message("None"),
        Message("To", context="time"),
        Message("One train", "%(n)s trains"),
    ]
    assert list(catalogue.in_python('_("A {x}" " b", x=f("c")); _(name)')) == [Message("A {x} b")]


def test_a_translation_that_loses_a_placeholder_is_refused():
    entries = catalogue.read()
    catalogue.update(entries, {Message("{train} is new"): None})
    with pytest.raises(ValueError, match="placeholders"):
        catalogue.translate(entries[0], "गाड़ी नई है")
    catalogue.translate(entries[0], "{train} नई है")
    assert [entry.msgstr for entry in entries] == ["{train} नई है"]


def test_an_edited_catalogue_is_never_served_from_an_older_compilation(tmp_path):
    source = tmp_path / "locale/hi/LC_MESSAGES/django.po"
    source.parent.mkdir(parents=True)
    header = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n\n'
    for hindi in ("रेल", "गाड़ी", "रेल"):
        source.write_text(f'{header}msgid "Train"\nmsgstr "{hindi}"\n', encoding="utf-8")
        [folder] = compiled(tmp_path / "locale", tmp_path / "cache")
        assert gettext.translation("django", folder, ["hi"]).gettext("Train") == hindi
