from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from editor.lyrics.markup.tokens import MarkupError
from editor.lyrics.markup.voices import from_markup, to_markup
from editor.lyrics.poem import poem_text
from editor.lyrics.strands import by_voice
from editor.lyrics.syllable import Lyric, Syllable
from editor.notation.path import Voice
from tests.melody import notes, placed, quarters, tune, underlay

VOICE = Voice(1, 1)
EMPTY = Lyric("en", "English")
SEEDED = settings(derandomize=True, deadline=None, max_examples=300, database=None)


@pytest.fixture
def score():
    return tune(quarters(8))


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        ("A [B % C] D", "A 1:1, B 2:1, C 2:2, D 3:1"),
        ("A [B % C %D % E] F", "A 1:1, B 2:1, C 2:2, D 2:3, E 2:4, F 3:1"),
        (
            "A [B [C % D] E % F [G % H] I] J",
            "A 1:1, B 2:1, C 3:1, D 3:2, E 4:1, F 2:3, G 3:3, H 3:4, I 4:3, J 5:1",
        ),
        ("a [b % c d e] f", "a 1:1, b 2:1, c 2:2, d 3:2, e 4:2, f 5:1"),
        ("moon__ droop-ing_ @ up/on", "moon 1-3:1, droop 4-5:1, ing 6-7:1, up 9:1, on 10:1"),
        ("stia/mo+in/sie/me", "stia 1:1, mo‿in 2:1, sie 3:1, me 4:1"),
        ("[a b % c d] [e % f]", "a 1:1, b 2:1, c 1:2, d 2:2, e 3:1, f 3:2"),
        ("[% a % % b]", "a 1:2, b 1:4"),
        (r"nă\-l 1\+1 two\ words \[sic\]", "nă-l 1:1, 1+1 2:1, two words 3:1, [sic] 4:1"),
    ],
)
def test_where_syllables_land(score, markup, expected):
    lyric = underlay(score, markup)
    assert placed(score, lyric) == expected
    assert to_markup(score, lyric, VOICE) == markup


def test_branches_of_different_length_warn(score):
    assert "differ in length" in from_markup(score, EMPTY, VOICE, "a [b % c d e] f").warnings[0]
    assert from_markup(score, EMPTY, VOICE, "a [b % c] f").warnings == ()


@pytest.mark.parametrize(
    "markup",
    [
        "O brown_ ha/lo in the sky near the moon__ droop-ing_ up/on the sea!",
        "Du blas/ser Schein_ am_ Himm/el, der Mond__ sinkt___ hi/nab ins Meer!",
    ],
)
def test_each_line_of_sea_drift_takes_21_notes(score, markup):
    assert underlay(score, markup).syllables[-1].path == notes(score)[21]


def test_the_poem_hides_signs_and_html_and_shows_comments(score):
    markup = (
        "{<H1>}{Canto}{</H1>}\n{words by L. Q.}\nSi lo so a/mo/re che io+e te\n"
        "for/se stia/mo+in/sie/me half\\-/mast\n{1999}"
    )
    poem = "Canto\nwords by L. Q.\nSi lo so amore che io e te\nforse stiamo insieme half-mast\n1999"
    assert poem_text(score, underlay(score, markup)) == poem


def test_verses_are_stanzas_of_the_poem(score):
    lyric = underlay(score, "[{=1.}a b\nc d\n% {=2.}e f\n  g h]\n")
    assert poem_text(score, lyric) == "1. a b\nc d\n\n2. e f\n  g h"


def test_tied_notes_count_but_rests_and_grace_notes_only_by_setting():
    score = tune("c~ c r d2' e")
    assert placed(score, underlay(score, "a b c")) == "a 1:1, b 2:1, c 5:1"
    assert placed(score, underlay(score, "a b c", on_rests=True)) == "a 1:1, b 2:1, c 3:1"
    assert placed(score, underlay(score, "a b c", on_grace=True)) == "a 1:1, b 2:1, c 4:1"


TEXTS = st.text("ab-_/@[]%{}\\+‿ =<é.夜", min_size=1, max_size=4).map(str.strip).filter(bool)
SLOTS = st.dictionaries(
    st.tuples(st.integers(1, 18), st.integers(1, 4)),
    st.tuples(
        TEXTS, st.sampled_from(["", " ", "\n", "-"]), st.integers(0, 3), st.sampled_from(["", "", "1.", "}"])
    ),
    max_size=30,
)


@SEEDED
@given(SLOTS)
def test_law_1_any_set_of_syllables_parses_back(slots):
    score = tune("c d~ d r | e2' f g a b | " + quarters(3))
    paths = notes(score)
    syllables = [
        Syllable(paths[note], line, text, join, paths[note + holds] if holds else None, label)
        for (note, line), (text, join, holds, label) in slots.items()
    ]
    lyric = replace(EMPTY, syllables=tuple(syllables))
    parsed = from_markup(score, lyric, VOICE, to_markup(score, lyric, VOICE))
    assert {replace(each, before="", after="") for each in parsed.syllables} == set(
        by_voice(score, syllables).get(VOICE, [])
    )


GAPS = st.lists(
    st.sampled_from([" ", "\n", "\n\n", "  ", "\n\t", "{a note}", "{<i>}", "{50% [sic]\n}"]), max_size=4
)
WORDS = st.lists(
    st.tuples(st.sampled_from(["la", "lo/ve", "a-men_", "{=2.}Oh"]), st.sampled_from([" ", "\n"]), GAPS),
    min_size=1,
    max_size=4,
).map(lambda words: "".join(word + space + "".join(gap) for word, space, gap in words))


@SEEDED
@given(GAPS, WORDS, st.lists(WORDS, max_size=3), WORDS)
def test_law_2_comments_blank_lines_and_indentation_come_back(opening, start, branches, finish):
    score = tune(quarters(16))
    refrain = "[" + "% ".join(branches) + "] " if branches else ""
    markup = ("".join(opening) + start + refrain + finish).rstrip(" ")
    assert to_markup(score, underlay(score, markup), VOICE) == markup


@SEEDED
@given(WORDS, st.sampled_from(["[", "%", "]", "}", "{"]), st.sampled_from(["", " la", "\nla la"]))
def test_law_3_a_mistake_is_reported_with_line_and_column(start, sign, finish):
    with pytest.raises(MarkupError) as error:
        underlay(tune(quarters(16)), start + sign + finish)
    lines = start.split("\n")
    assert (error.value.line, error.value.column) == (len(lines), len(lines[-1]) + 1)


@SEEDED
@given(st.lists(st.sampled_from([" ", "/", "\n", "_ "]), min_size=5, max_size=20), st.booleans())
def test_law_4_words_beyond_the_last_note_are_kept_and_counted(separators, in_refrain):
    score = tune("c d e f")
    words = "".join(f"s{index}x{separator}" for index, separator in enumerate(separators))
    parsed = from_markup(score, EMPTY, VOICE, f"[{words} % other]" if in_refrain else words)
    lyric = replace(EMPTY, syllables=parsed.syllables)
    again = from_markup(score, lyric, VOICE, to_markup(score, lyric, VOICE))
    assert parsed.unplaced == again.unplaced == len(separators) + in_refrain - len(parsed.syllables) > 0
    assert "unplaced" in parsed.warnings[-1]
    assert all(f"s{index}x" in poem_text(score, lyric) for index in range(len(separators)))


def test_words_that_run_over_come_back_as_they_were_typed():
    score = tune("c d")
    assert to_markup(score, underlay(score, "a b\nc/d {end}\n"), VOICE) == "a b\nc/d {end}\n"


def test_a_title_alone_is_kept(score):
    lyric = underlay(score, "{Title}\n")
    assert (to_markup(score, lyric, VOICE), placed(score, lyric), poem_text(score, lyric)) == (
        "{Title}\n",
        "",
        "Title",
    )


def test_signs_that_no_longer_fit_are_replaced(score):
    lyric = underlay(score, "a [b % c] d")
    typed_on_staff = replace(lyric, syllables=(*lyric.syllables, Syllable(notes(score)[3], 2, "e")))
    assert to_markup(score, typed_on_staff, VOICE) == "a [b d % c e]"


@SEEDED
@given(st.text("ab -_/@[]%{}\\+\n=<>", max_size=25))
def test_any_text_parses_or_gets_our_own_error(markup):
    score = tune("c d e f")
    try:
        lyric = underlay(score, markup)
    except MarkupError as error:
        assert 1 <= error.line <= markup.count("\n") + 1
    else:
        assert placed(score, underlay(score, to_markup(score, lyric, VOICE))) == placed(score, lyric)
