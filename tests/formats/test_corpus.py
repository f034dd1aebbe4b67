"""Real files, checked against the independent reader."""

import json
from collections import Counter
from functools import lru_cache

import pytest

from editor.errors import UnreadableFileError
from editor.formats.reading import read_song
from editor.notation.mei import XML_ID, parse, tag
from editor.notation.storage import dump_index, load_score
from tests.corpus import corpus_files, corpus_path
from tests.formats.scores import poem
from tests.oracle import letters, read_events

FILES = corpus_files("musicxml/*/*", "mei/*.mei") + corpus_files("lieder/*.mxl", sample=25)


@lru_cache(maxsize=1)
def song_of(name):
    return read_song(corpus_path(name).read_bytes(), name)


@pytest.fixture(scope="module", params=FILES)
def name(request):
    return request.param


def where(song, figure):
    place = figure.staff if song.format == "mei" else figure.path.part
    return place, figure.measure, figure.offset, figure.pitches


def test_every_syllable_is_on_its_own_figure(name):
    song = song_of(name)
    expected = Counter(
        (event.place, event.measure, event.offset, tuple(event.pitches), word)
        for event in read_events(corpus_path(name))
        for word in event.words
    )
    found = Counter(
        (*where(song, song.score.figure(syllable.path)), word)
        for lyric in song.lyrics
        for syllable in lyric.syllables
        if (word := letters(syllable.label + syllable.text))
    )
    assert (found - expected, expected - found) == ({}, {})
    for lyric in song.lyrics:
        assert len({(each.path, each.line) for each in lyric.syllables}) == len(lyric.syllables)
        assert all(each.text and each.text == " ".join(each.text.split()) for each in lyric.syllables)


def test_figures_are_the_notes_of_the_source(name):
    song = song_of(name)
    events = read_events(corpus_path(name))
    untimed = {(event.place, event.measure, event.offset, ()) for event in events if event.duration is None}
    expected = Counter(
        (each.place, each.measure, each.offset, tuple(each.pitches), each.duration) for each in events
    )
    found = Counter(
        (*where(song, figure), None if where(song, figure) in untimed else figure.duration)
        for figure in song.score.figures
    )
    assert (found - expected, expected - found) == ({}, {})


def test_melismas_run_forward_in_their_own_voice(name):
    song = song_of(name)
    held = [each for lyric in song.lyrics for each in lyric.syllables if each.end]
    assert all(each.end.voice == each.path.voice for each in held)
    assert all(song.score.moment(each.end) > song.score.moment(each.path) for each in held)


def test_the_mei_matches_the_index_and_holds_no_words(name):
    score = song_of(name).score
    mei = parse(score.mei)
    measures = list(mei.iter(tag("measure")))
    homes = {
        element.get(XML_ID): (number, int(staff.get("n")))
        for number, measure in enumerate(measures, 1)
        for staff in measure.iter(tag("staff"))
        for element in staff.iter()
    }
    assert len(measures) == len(score.measures)
    assert all(homes[each] == (f.measure, f.staff) for f in score.figures for each in (f.element, *f.notes))
    assert len({figure.path for figure in score.figures}) == len(score.figures)
    assert all(layer.get("n") for layer in mei.iter(tag("layer")))
    assert not list(mei.iter(tag("verse"), tag("syl"), tag("parts"), tag("multiRest")))
    assert load_score(json.loads(json.dumps(dump_index(score))), score.mei) == score


@pytest.mark.parametrize(
    ("number", "expected"),
    [
        (5062156, {"de": 1, "en": 1}),
        (7006959, {"de": 2, "en": 2}),
        (6641060, {"fr": 1, "it": 1}),
        (5988442, {"de": 4}),  # With a refrain of "halala leila".
        (5079629, {"de": 1, "en": 1}),  # With runs of "la la" and "ha ha".
        (6267934, {"de": 3}),  # Low German.
        (6209607, {"en": 2}),  # The second line is one word.
        (6568021, {"it": 2, "de": 2}),
    ],
)
def test_lines_are_grouped_by_language(number, expected):
    lyrics = song_of(f"lieder/lc{number}.mxl").lyrics
    assert [(lyric.language, max(each.line for each in lyric.syllables)) for lyric in lyrics] == [
        *expected.items()
    ]


def test_a_translation_that_moves_to_another_line_is_followed():
    italian, german = song_of("lieder/lc6568021.mxl").lyrics
    assert poem(italian, 2).endswith("sospira e chiama")
    assert "Nur du bist meines" in poem(german, 1)


def test_tremolos_scaled_by_tuplets_keep_both_notes():
    assert song_of("lieder/lc5052823.mxl").warnings == ()


def test_a_fragment_of_mei_is_refused():
    with pytest.raises(UnreadableFileError, match="line 6"):
        song_of("mei/guidelines-lyricsDesc-sample283.fragment.txt")
