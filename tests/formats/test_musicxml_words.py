"""Syllables, hyphens and melismas as notation programs and their users write them."""

import pytest

from tests.formats.scores import backup, lyric, musicxml, note, poem, read, sung, syllables

EXTEND = "<extend/>"
REST = note(pitch=None)


def raw(inner, attributes=""):
    return note(f"<lyric {attributes}>{inner}</lyric>")


def ends(*parts):
    return {each.text: str(each.end) for each in syllables(*parts) if each.end}


@pytest.mark.parametrize(
    "numbers", [("part1verse1", "part1verse2"), ("1", "chorus"), ("", ""), ("1", "1"), ("2", "10")]
)
def test_lines_stay_distinct_whatever_they_are_called(numbers):
    assert [(each.line, each.text) for each in syllables(sung("one", "two", numbers=numbers))] == [
        (1, "one"),
        (2, "two"),
    ]


def test_sibelius_lines_agree_between_parts():
    found = syllables(
        sung("a", "b", numbers=["part1verse1", "part1verse2"]), sung("c", numbers=["part2verse2"])
    )
    assert {each.text: each.line for each in found} == {"a": 1, "b": 2, "c": 2}


def test_a_doubled_number_moves_no_verse():
    found = syllables(sung("a", "b", "c", numbers=["1", "1", "2"]))
    assert {each.text: each.line for each in found} == {"a": 1, "c": 2, "b": 3}


@pytest.mark.parametrize(
    ("written", "label", "text"),
    [
        ("<text>1.</text><elision/><text>An</text>", "1.", "An"),
        ("<text>1.</text><elision>\xa0</elision><text>An</text>", "1.", "An"),
        ("<text>1. An</text>", "1.", "An"),
        ("<text>2.\xa0Wo\xa0\xa0</text>", "2.", "Wo"),
        ("<text>1.Tra</text>", "1.", "Tra"),
        ("<text>[2.] a</text>", "[2.]", "a"),
        ("<text>1.-3. Oh</text>", "1.-3.", "Oh"),
        ("<text>1999</text>", "", "1999"),
        ("<text>1.5</text>", "", "1.5"),
        ("<text>be</text><elision/><text>est</text>", "", "be‿est"),
        ("<text>be‿est</text>", "", "be‿est"),
        ("<text>do_a</text>", "", "do‿a"),
        ("<text>be</text><elision> </elision><text>est</text>", "", "be est"),
        ("<text>me</text><text>\ue551\ue551</text><text>un</text>", "", "me‿un"),
        ("<text>tr</text><text>ü</text>", "", "trü"),
        ("<text>nă-l</text>", "", "nă-l"),
        ("<text>heard\xa0\xa0—\xa0</text>", "", "heard —"),
        ("<text>שָׁלוֹם,</text>", "", "שָׁלוֹם,"),
        ("<text>می\u200cرود</text>", "", "می\u200cرود"),
    ],
)
def test_label_and_text(written, label, text):
    assert [(each.label, each.text) for each in syllables(raw(written))] == [(label, text)]


def test_a_label_on_a_note_of_its_own_goes_to_the_next_syllable():
    assert [(each.label, each.text) for each in syllables(sung("2. An"))] == [("2.", "An")]


def test_a_number_that_labels_nothing_is_kept():
    assert [each.text for each in syllables(sung("1. 2. 3."))] == ["1.", "2.", "3."]


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ([("ne", "begin"), ("-\xa0ver", "end")], "never"),
        ([("ne", "single"), ("-\xa0ver", "single")], "never"),
        ([("a", "single"), ("–\xa0mour", "single")], "amour"),
        ([("ver\xa0\xa0-", "single"), ("giss", "single")], "vergiss"),
        ([("Kin-", "single"), ("ne", "single")], "Kinne"),
        ([("cou\xa0-", "single"), ("\xa0-\xa0pé", "single")], "coupé"),
        ([("fa", "begin"), ("ta\xa0–\xa0le", "end")], "fatale"),
        ([("A", "single"), ("-", "single"), ("men", "single")], "Amen"),
        ([("ê", "begin"), ("tes-", "end"), ("vous", "single")], "êtes-vous"),
        ([("Tal\xa0–", "single"), ("weisst", "single")], "Tal – weisst"),
        ([("man\xa0\xa0-\xa0", "single"), ("whose", "single")], "man - whose"),
        ([("non.", "single"), ("–\xa0Oui", "single")], "non. – Oui"),
        ([("사", "begin"), ("랑", "end"), ("해", "single")], "사랑 해"),
        ([("\xa0", "single"), ("ニ", "single"), ("\u3000", "single")], "ニ"),
    ],
)
def test_the_poem_shows_whole_words(written, expected):
    assert poem(read(musicxml("".join(note(lyric(*each)) for each in written))).lyrics[0]) == expected


def test_the_last_of_two_elided_syllables_decides_the_join():
    written = "<syllabic>end</syllabic><text>mo</text><elision/><syllabic>begin</syllabic><text>in</text>"
    assert syllables(raw(written))[0].join == ""


@pytest.mark.parametrize("mark", ["<end-line/>", "<end-paragraph/>"])
def test_only_marked_lines_end(mark):
    assert [each.join for each in syllables(note(lyric("a", more=mark)) + note(lyric("b.")) + REST)] == [
        "\n",
        " ",
    ]


def test_an_extender_with_no_stop_ends_before_the_next_syllable_or_rest():
    first = note(lyric("a", more=EXTEND)) + note() + note(lyric("b", more=EXTEND)) + note()
    assert ends([first, note() + REST + note()]) == {"a": "1/1/1/2", "b": "1/2/1/1"}


def test_an_extender_stops_where_it_says():
    bar = note(lyric("a", more='<extend type="start"/>')) + raw('<extend type="stop"/>') + note()
    assert [(each.text, str(each.end)) for each in syllables(bar)] == [("a", "1/1/1/2")]


def test_an_extender_may_start_on_an_empty_lyric():
    bar = note(lyric("a")) + raw('<extend type="start"/>') + raw('<extend type="stop"/>') + note()
    assert ends(bar) == {"a": "1/1/1/3"}


def test_without_an_extender_only_a_syllable_within_a_word_is_held():
    assert ends(note(lyric("a", "begin")) + note() + note(lyric("men", "end")) + note()) == {"a": "1/1/1/2"}


def test_a_grace_note_before_the_next_syllable_is_not_part_of_the_melisma():
    assert ends(note(lyric("a", "begin")) + note(first="<grace/>") + note(lyric("men", "end"))) == {}


def test_an_extender_does_not_run_under_a_chorus():
    verses = note(lyric("one", more=EXTEND), lyric("two", more=EXTEND, number="2")) + note() + note() + note()
    assert ends([verses, *sung("and we all sing the same old song")]) == {"one": "1/1/1/4", "two": "1/1/1/4"}


def test_one_verse_may_hold_a_syllable_against_two_of_another():
    bar = note(lyric("a"), lyric("held", more=EXTEND, number="2")) + note(lyric("b"))
    assert ends(bar + note(lyric("c"), lyric("on", number="2"))) == {"held": "1/1/1/2"}


def test_a_melisma_does_not_jump_a_gap_in_its_voice():
    whole = note(duration=24) + backup(24)
    assert (
        ends([whole + note(lyric("a", more=EXTEND), voice=2), note(duration=24), whole + note(voice=2)]) == {}
    )


def test_syllables_stay_on_rests_grace_notes_ties_and_chords():
    bar = (
        note(lyric("rest"), pitch=None)
        + note(lyric("hidden"), pitch=None, attributes='print-object="no"')
        + note(lyric("grace"), first="<grace/>")
        + note('<tie type="start"/>')
        + note('<tie type="stop"/>', lyric("tied"))
    )
    song = read(musicxml([bar, note() + note(lyric("chord"), first="<chord/>", pitch="E5")]))
    figures = {each.text: song.score.figure(each.path) for each in song.lyrics[0].syllables}
    assert [figures[text].kind for text in ("rest", "hidden", "chord")] == ["rest", "rest", "chord"]
    assert figures["grace"].grace and figures["tied"].tied
    assert song.lyrics[0].on_rests and song.lyrics[0].on_grace


def test_a_word_may_end_in_another_voice():
    upper = note(lyric("Lie", "begin")) + note() + note()
    found = syllables(upper + backup(12) + note(lyric("-be", "end"), voice=2))
    assert [(each.text, each.join, each.end) for each in found] == [("Lie", "", None), ("be", " ", None)]


def test_two_singers_on_one_staff_keep_their_own_melismas():
    upper = note(lyric("a", more=EXTEND)) + note()
    assert ends(upper + backup(12) + note(lyric("b"), voice=2) + note(lyric("c"), voice=2)) == {
        "a": "1/1/1/2"
    }


@pytest.mark.parametrize(("second", "place"), [("above", "above"), ("below", "auto")])
def test_a_lyric_is_above_if_all_of_it_is(second, place):
    bar = raw("<text>a</text>", 'placement="above"') + raw("<text>b</text>", f'placement="{second}"')
    assert read(musicxml(bar)).lyrics[0].place == place
