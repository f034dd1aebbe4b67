from dataclasses import replace
from fractions import Fraction

import pytest

from editor.errors import InvalidInputError
from editor.formats.reading import read_song
from editor.lyrics.commands.merging import hold_over_pieces, merge_with_next
from editor.notation.splitting import split_note
from tests.engraving.test_engraver import all_of, drawn
from tests.melody import edited, notes, placed, tune, underlay


def curves(score, *lyrics):
    svg = drawn(score, lyrics)
    return [
        ("dashed " if each[0].get("stroke-dasharray") else "") + kind
        for kind in ("slur", "tie")
        for each in all_of(svg, kind)
    ]


def with_slur(lyric, slur):
    return replace(lyric, syllables=(replace(lyric.syllables[0], slur=slur), *lyric.syllables[1:]))


def test_each_lyric_brings_its_own_slurs():
    score = tune("c d e f")
    english, german = underlay(score, "droop-ing_"), underlay(score, "sinkt___", id="de")
    assert (curves(score), curves(score, english), curves(score, german)) == ([], ["slur", "slur"], ["slur"])


def test_a_slur_is_dashed_where_another_line_sings_under_it():
    score = tune("c d e f")
    assert curves(score, underlay(score, "[a_ % b c]")) == ["dashed slur"]
    assert curves(score, underlay(score, "[a_ % b_]")) == ["slur"]


def test_the_composers_slur_or_tie_is_not_doubled():
    score = tune("(c d) e~ e")
    assert curves(score, underlay(score, "a_ b_")) == ["slur", "tie"]


def test_a_slur_is_hidden_or_added():
    score = tune("c d e f")
    assert curves(score, with_slur(underlay(score, "a_ b"), "none")) == []
    assert curves(score, with_slur(underlay(score, "a b c"), str(notes(score)[3]))) == ["slur"]


def test_merged_notes_of_one_pitch_are_tied_for_that_lyric_alone():
    score = tune("c c d e")
    lyric = underlay(score, "a b c")
    merged = edited(lyric, merge_with_next(score, lyric, notes(score)[1], 1))
    assert placed(score, merged) == "a 1-2:1, b 3:1, c 4:1"
    assert (curves(score, merged), curves(score, lyric)) == (["tie"], [])


def test_a_split_note_is_tied_except_for_the_language_that_sings_on_both():
    whole = tune("c8 d e")
    english = underlay(whole, "night is here")
    score, pieces = split_note(whole, notes(whole)[1], 2)
    english = edited(english, hold_over_pieces(score, english, pieces, None))
    german = underlay(score, "Näch/te sind da", id="de")
    assert placed(score, english) == "night 1-2:1, is 3:1, here 4:1"
    assert [curves(score, *plugged) for plugged in ([], [english], [german], [english, german])] == [
        ["tie"],
        ["tie"],
        [],
        ["dashed tie"],
    ]


def mei_tune(layer, marks=""):
    mei = f"""<mei xmlns="http://www.music-encoding.org/ns/mei" meiversion="5.1"><music><body><mdiv><score>
    <scoreDef><staffGrp><staffDef n="1" lines="5" clef.shape="G" clef.line="2"/></staffGrp></scoreDef><section>
    <measure><staff n="1"><layer n="1">{layer}<note xml:id="z" pname="c" oct="5" dur="4" accid.ges="s"/></layer></staff>
    {marks}</measure></section></score></mdiv></body></music></mei>"""
    return read_song(mei.encode(), "tune.mei").score


@pytest.mark.parametrize(
    ("layer", "count", "durations"),
    [
        ('<note pname="c" oct="5" dur="2" accid="s"/>', 2, ["1", "1"]),
        ('<note pname="c" oct="5" dur="4"/>', 3, ["1/3"] * 3),
        ('<note pname="c" oct="5" dur="4" dots="1"/>', 2, ["1", "1/2"]),
        ('<note pname="c" oct="5" dur="4" dots="1"/>', 3, ["1/2"] * 3),
        ('<note pname="c" oct="5" dur="2" dots="2"/>', 2, ["2", "3/2"]),
        (
            '<beam><note pname="c" oct="5" dur="8"/><note pname="d" oct="5" dur="8"/></beam>',
            2,
            ["1/4", "1/4"],
        ),
        ('<chord dur="2"><note pname="c" oct="5"/><note pname="e" oct="5"/></chord>', 2, ["1", "1"]),
    ],
)
def test_a_split_keeps_every_path_and_the_written_music_agrees_with_the_index(layer, count, durations):
    whole = mei_tune(layer)
    score, pieces = split_note(whole, notes(whole)[1], count)
    assert [score.figure(piece).duration for piece in pieces] == list(map(Fraction, durations))
    assert [path for path in notes(score) if path not in pieces[1:]] == notes(whole)

    def sounding(figures):
        return [(figure.offset, figure.duration, figure.pitches, figure.tied) for figure in figures]

    assert sounding(read_song(score.mei.encode(), "again.mei").score.figures) == sounding(score.figures)


def test_a_tie_that_left_the_note_leaves_its_last_piece():
    whole = mei_tune(
        '<note xml:id="a" pname="c" oct="5" dur="2" accid="s"/>', '<tie startid="#a" endid="#z"/>'
    )
    score, pieces = split_note(whole, notes(whole)[1], 2)
    assert f'startid="#{score.figure(pieces[1]).element}" endid="#z"' in score.mei


def test_a_rest_cannot_be_split():
    with pytest.raises(InvalidInputError, match="ordinary note"):
        split_note(tune("r c d e"), notes(tune("r c d e"))[1], 2)
