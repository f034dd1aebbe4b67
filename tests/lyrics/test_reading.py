from dataclasses import replace

from editor.lyrics.poem import poem_text
from editor.lyrics.rows import Pin, poem_rows
from editor.lyrics.strands import strands
from editor.lyrics.syllable import Lyric, Syllable
from editor.lyrics.verses import Verse, regroup
from tests.melody import notes, placed, quarters, tune, underlay


def on_staff(score, markup):
    """As if imported or typed on the staff: with no refrain signs."""
    lyric = underlay(score, markup)
    return replace(lyric, syllables=tuple(replace(each, before="", after="") for each in lyric.syllables))


def test_verses_are_read_before_the_chorus_that_they_share():
    score = tune(quarters(2))
    assert (
        poem_text(score, on_staff(score, "[a b c d. % e f g h.] la la la la"))
        == "a b c d.\ne f g h.\nla la la la"
    )


def test_an_unfinished_second_verse_does_not_interrupt_the_first():
    score = tune(quarters(2))
    assert poem_text(score, on_staff(score, "[a b c d e f g h % i j]")) == "a b c d e f g h\ni j"


def test_a_melisma_is_cut_where_the_next_syllable_starts():
    score = tune(quarters(2))
    at = notes(score)
    lyric = Lyric(
        "en",
        "",
        (
            Syllable(at[1], text="a", end=at[6]),
            Syllable(at[4], text="b", end=at[5]),
            Syllable(at[5], text="c"),
        ),
    )
    assert placed(score, lyric) == "a 1-3:1, b 4:1, c 5:1"


def test_a_word_that_changes_voice_is_one_word():
    score = tune("c d r r & r r e f")
    lyric = underlay(score, "ly night", voice=1, lyric=underlay(score, "O ho/"))
    assert poem_text(score, lyric) == "O holy night"


def test_two_voices_that_sing_together_are_two_strands():
    score = tune("c d e f & c d e f")
    lyric = underlay(score, "e f g h", voice=1, lyric=underlay(score, "a b c d"))
    assert [
        "".join(each.text for each in strand.syllables) for strand in strands(score, lyric.syllables)
    ] == ["abcd", "efgh"]


def test_a_long_run_with_no_line_ends_is_shown_by_phrases():
    score = tune(quarters(8))
    lyric = underlay(score, "One two three four five six sev/en, " * 4)
    assert [len(row.sung) for row in poem_rows(score, lyric)] == [8, 8, 8, 8]
    pinned = poem_rows(score, lyric, Pin(1, notes(score)[9], notes(score)[20]))
    assert [len(row.sung) for row in pinned] == [8, 12, 4, 8]


def test_a_moved_verse_takes_a_free_line_and_leaves_no_hole():
    score = tune(quarters(1))
    german, english = underlay(score, "[a % b % c]", id="de"), underlay(score, "x")
    after = regroup([german, english], {Verse("de", 1, 2): ("en", 1)})
    assert [(each.text, each.line) for each in after["de"]] == [("a", 1), ("c", 2)]
    assert [(each.text, each.line) for each in after["en"]] == [("x", 1), ("b", 2)]
