"""Which words a worksheet leaves out."""

import re

import pytest

from editor.export.printing.blanks import Blanks
from tests.melody import quarters, tune, underlay


def short(text):
    return re.sub("_+", "_", text)


@pytest.mark.parametrize(
    ("typed", "text", "left"),
    [
        ("nacht", "«NACHT!» Nachtigall, Mitternacht", "«_!» Nachtigall, Mitternacht"),
        ("night,holy;  “calm”", "holy night, calm", "_ _, _"),
        ("amour heav'n", "l’amour, heav’n", "l’_, _"),
        ("süss grüßen", "Süß grüssen", "_ _"),
        ("cafe\u0301", "café cafe", "_ cafe"),
        ("today", "to-day", "_"),
        ("לילה", "לַיְלָה שָׁקֵט", "_ שָׁקֵט"),
        ("平安、善", "平 安夜，圣善夜", "_夜，圣_夜"),
        ("a.c", "abc", "abc"),
    ],
)
def test_whole_words_are_blanked(typed, text, left):
    assert short(Blanks(typed).in_heading(text)) == left


@pytest.mark.parametrize(
    ("markup", "left"),
    [
        ("ho/ly, ho/ho", ["_", "_,", "ho", "ho"]),
        ("the‿ho/ly night", ["the‿_", "_", "night"]),
        ("[ho/ly % ho ly]", ["_", "_", "ho", "ly"]),
    ],
)
def test_under_the_notes_each_syllable_has_its_own_blank(markup, left):
    score = tune(quarters(1))
    lyric = Blanks("holy").under_notes(score, underlay(score, markup))
    ordered = sorted(lyric.syllables, key=lambda each: (each.line, each.path))
    assert [short(each.text) for each in ordered] == left
