"""Strategies that damage a sound file, so that a reader is tried well past its first check."""

import copy
import re

import yaml
from hypothesis import strategies as st

AWKWARD = [
    *("", " ", "0", "-1", "1.5", "1e999", "nan", "inf", "9" * 30, "9" * 5000, "٣", "²", "१२", "true", "null", "*"),
    *("\x00", "\u202e", "a\nb", "{x}", "%s", "<b>", "=1+1", '"', "'", "/", "..", ",", "-", "ß" * 24, "x" * 2001),
    *("0001-01-01", "9999-12-31", "99991231", "9999-12-31T23:59:59-23:00", "2026-02-30", "2026-01-07T09:00", "25:61"),
    *("74/27", "74/", "9999/999-0/0", "BGHU", "CMDP", "KVLS", "S1", "S2", "32", "1", "2", "up", "down", "58501"),
]
words = st.sampled_from(AWKWARD) | st.text(max_size=12)
_values = st.recursive(words, lambda inner: st.lists(inner, max_size=2) | st.dictionaries(words, inner, max_size=2))


def _places(value):
    for key in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        yield value, key
        yield from _places(value[key])


@st.composite
def reshaped(draw, texts):
    """Valid YAML in which a few values are dropped, replaced, or copied from elsewhere in the file."""
    data, chance = yaml.load(draw(st.sampled_from(texts)), yaml.CBaseLoader), draw(st.randoms(use_true_random=True))
    for _change in range(draw(st.integers(1, 3))):
        if not (places := list(_places(data))):
            break
        holder, key = chance.choice(places)
        alike = [h[k] for h, k in places if k == key or (isinstance(k, int) and isinstance(key, int))]
        match chance.randrange(4):
            case 0:
                del holder[key]
            case 1:
                holder[key] = copy.deepcopy(chance.choice(alike))
            case 2:
                holder[key] = chance.choice(AWKWARD)
            case 3:
                holder[key] = draw(_values)
    return yaml.dump(data, Dumper=yaml.CSafeDumper)


@st.composite
def retyped(draw, text):
    """A CSV text with a few cells replaced."""
    pieces, chance = re.split(r"([,\n])", text), draw(st.randoms(use_true_random=True))
    for word in draw(st.lists(words, min_size=1, max_size=4)):
        pieces[chance.randrange(0, len(pieces), 2)] = word
    return "".join(pieces)


@st.composite
def corrupted(draw, raw):
    """Bytes with a few stretches overwritten, put in or cut out."""
    damaged, chance = bytearray(raw), draw(st.randoms(use_true_random=True))
    for patch in draw(st.lists(st.binary(max_size=4), min_size=1, max_size=3)):
        at = chance.randrange(len(damaged) + 1)
        damaged[at : at + chance.choice([len(patch), len(patch), 0, 200])] = patch
    return bytes(damaged)
