"""Times, pitches and paths worked out from MEI."""

import json

import pytest

from editor.errors import LyricsiteError
from editor.notation.indexing import index_score
from editor.notation.mei import parse
from editor.notation.path import FigurePath
from editor.notation.storage import dump_index, load_score
from tests.formats.scores import mei, mei_measure, mei_score, read
from tests.formats.scores import mei_note as note

EIGHTH = note(dur="8")


def score(*measures, key="0"):
    return read(mei(mei_score(*measures, key=key))).score


def named(name, **more):
    return note(attributes=f'xml:id="{name}"', **more)


def triplet(inner):
    return f'<tuplet num="3" numbase="2">{inner}</tuplet>'


@pytest.mark.parametrize(
    ("layer", "expected"),
    [
        (note(attributes='dots="2"') + note(dur="breve"), "0+7/4 7/4+8"),
        (triplet(note() + triplet(EIGHTH * 3)), "0+2/3 2/3+2/9 8/9+2/9 10/9+2/9"),
        (note(attributes='grace="acc"') + f"<graceGrp>{EIGHTH}</graceGrp>" + note(), "0+0 0+0 0+1"),
        ('<space dur="2"/>' + note(), "2+1"),
        (f"<fTrem>{note(dur='2') * 2}</fTrem>", "0+1 1+1"),
        (f"<chord>{note(dur='2')}{note(dur='2', pitch='e5')}</chord>", "0+2"),
        ("<mRest/>", "0+4"),
    ],
)
def test_offsets_and_durations(layer, expected):
    assert (
        " ".join(f"{each.offset}+{each.duration}" for each in score(mei_measure(layer)).figures) == expected
    )


def test_a_tuplet_span():
    span = '<tupletSpan staff="1" num="3" numbase="2" startid="#a" endid="#b"/>'
    figures = score(mei_measure(named("a") + note() + named("b") + note(), after=span)).figures
    assert [str(figure.offset) for figure in figures] == ["0", "2/3", "4/3", "2"]


def test_a_bar_rest_in_an_upbeat_is_as_short_as_the_upbeat():
    found = score(mei_measure(note(), "<mRest/>"))
    assert (found.measures[0].length, found.figures[1].duration) == (1, 1)


def test_a_change_of_metre():
    found = score(
        mei_measure("<mRest/>"), '<scoreDef meter.count="6" meter.unit="8"/>', mei_measure("<mRest/>")
    )
    assert [(measure.meter, measure.length) for measure in found.measures] == [((4, 4), 4), ((6, 8), 3)]


def test_tuplets_are_transparent_in_paths():
    layer = triplet(f"<beam>{EIGHTH * 2}</beam>{EIGHTH}") + f"<beam>{EIGHTH}{triplet(EIGHTH)}</beam>"
    found = [str(figure.path).removeprefix("1/1/1/") for figure in score(mei_measure(layer)).figures]
    assert found == ["1/1", "1/2", "2", "3/1", "3/2"]


def test_accidentals_hold_for_the_bar_and_the_octave():
    first = note() + note('<accid accid="n"/>') + note() + note(pitch="c4")
    found = score(mei_measure(first), mei_measure(note() + note(attributes='accid.ges="f"')), key="2s")
    assert [figure.pitches[0] for figure in found.figures] == [73, 72, 72, 61, 73, 71]


def test_an_accidental_holds_in_the_other_layer_too():
    found = score(mei_measure(note() + note() + note(), '<rest dur="8"/>' + note(attributes='accid="s"')))
    assert [figure.pitches for figure in found.figures[:2]] == [(72,), (73,)]


def test_a_tie_carries_its_accidental_over_the_barline():
    found = score(
        mei_measure(note(attributes='accid="s" tie="i"')), mei_measure(note(attributes='tie="t"') + note())
    )
    assert [(*each.pitches, each.tied) for each in found.figures] == [(73, False), (73, True), (72, False)]


def test_a_chord_with_a_new_note_is_not_tied():
    chord = f'<chord dur="4">{named("b")}{note(pitch="e4")}</chord>'
    figure = score(mei_measure(named("a") + chord, after='<tie startid="#a" endid="#b"/>')).figures[1]
    assert (figure.pitches, figure.notes[1], figure.tied) == ((64, 72), "b", False)


@pytest.mark.parametrize(
    "measure",
    [
        mei_measure(named("a") + named("b"), after='<slur startid="#a" endid="#b"/>'),
        mei_measure(note() * 2, after='<slur staff="1" tstamp="1" tstamp2="0m+2"/>'),
        mei_measure(note(attributes='slur="i1"') + note(attributes='slur="t1"')),
    ],
)
def test_slurs(measure):
    first, second = score(measure).figures
    assert first.slurs_to == (second.path,)


def test_a_caller_may_give_the_paths():
    document = parse(score(mei_measure(named("a") + named("b"), after='<slur startid="#a" endid="#b"/>')).mei)
    first, second = index_score(document, paths={"b": FigurePath(1, 7, 1, 9)}).figures
    assert (second.path, second.measure, first.slurs_to) == (FigurePath(1, 7, 1, 9), 1, (second.path,))


def test_the_index_survives_json():
    found = score(mei_measure(triplet(EIGHTH * 3) + '<rest dur="4"/>'))
    assert load_score(json.loads(json.dumps(dump_index(found))), found.mei) == found


def test_an_index_of_another_version_is_refused():
    with pytest.raises(LyricsiteError, match="another version"):
        load_score({"version": 0}, "")
