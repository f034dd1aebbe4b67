"""MusicXML, written into its original or built from the score."""

import io
import zipfile
from dataclasses import replace

import pytest
from lxml import etree

from editor.export.writing import write_song
from editor.notation.splitting import split_note
from tests.export.songs import again, music, song_of, sung, words
from tests.formats.scores import (
    DOCTYPE,
    lyric,
    mei,
    mei_measure,
    mei_note,
    mei_score,
    musicxml,
    note,
    read,
    zipped,
)
from tests.schemas import schema_errors

PLAIN = musicxml(note("<!-- mine -->", lyric("old")) + note() + note(pitch="E5", first="<chord/>"))


def written(song):
    return etree.fromstring(write_song(song, "musicxml").data)


def reworded(document, markup="new words"):
    return sung(replace(read(document), lyrics=()), markup)


def test_only_the_lyrics_change():
    data = write_song(replace(read(DOCTYPE + PLAIN), lyrics=()), "musicxml").data.decode()
    assert data.splitlines()[1:] == [
        DOCTYPE,
        *PLAIN.replace(lyric("old"), "").replace(" >", ">").splitlines(),
    ]


def test_languages_are_declared_and_a_chord_has_its_words_on_its_first_note():
    root = written(reworded(PLAIN))
    assert root.xpath("defaults/lyric-language/@xml:lang") == ["en"]
    assert root.xpath("//text/@xml:lang") == ["en", "en"]
    assert [each.findtext("lyric/text") for each in root.iter("note")] == ["new", "words", None]


def test_a_melisma_within_a_word_has_no_extender():
    assert written(sung(song_of("c d e f"), "a-b_")).xpath("//extend/@type") == ["start", "stop"]


def test_the_upper_of_two_voices_has_its_words_above():
    song = sung(song_of("c d & e f"), "high words")
    song = replace(song, lyrics=sung(song, "low words", voice=1, lyric=song.lyrics[0]).lyrics[1:])
    assert written(song).xpath("//lyric[@placement='above']/text/text()") == ["high", "words"]
    assert again(song, "musicxml").lyrics[0].place == "auto"


def test_a_timewise_file_stays_timewise():
    song = reworded(
        '<score-timewise><part-list><score-part id="P"><part-name/></score-part></part-list><measure number="1">'
        f'<part id="P"><attributes><divisions>6</divisions></attributes>{note() * 2}</part></measure></score-timewise>'
    )
    assert written(song).tag == "score-timewise"
    assert words(again(song, "musicxml")) == words(song)
    assert not schema_errors(write_song(song, "musicxml").data)


def test_an_mxl_keeps_its_other_members():
    container = '<container><rootfiles><rootfile full-path="a.xml"/></rootfiles></container>'
    song = reworded(
        zipped({"META-INF/container.xml": container, "a.xml": PLAIN.encode("utf-16"), "logo.png": "x"})
    )
    assert zipfile.ZipFile(io.BytesIO(write_song(song, "mxl").data)).read("logo.png") == b"x"
    assert words(again(song, "mxl")) == words(song)


def test_a_new_mxl_starts_with_its_media_type():
    assert write_song(read(PLAIN), "mxl").data[30:].startswith(b"mimetypeapplication/vnd.recordare.musicxml")


def test_a_song_with_no_format_is_built_from_its_score():
    song = sung(song_of("(c d) e' f~ f & r8 a8 | g16", "c16 | r16"), "a_ b_ c")
    back = again(replace(song, format=""), "musicxml")
    assert (music(back), words(back), back.score.title) == (music(song), words(song), "Tune")


FIRST = mei_measure(
    '<tuplet num="3" numbase="2"><beam>'
    + mei_note(attributes='xml:id="a" artic="stacc"', dur="8")
    + mei_note(attributes='accid="f"', pitch="e5", dur="8")
    + mei_note(attributes='xml:id="b"', dur="8")
    + '</beam></tuplet><clef shape="F" line="4"/>'
    + f'<chord dur="2" dots="1">{mei_note(pitch="f3", dur="2")}{mei_note(pitch="a3", dur="2")}</chord>',
    after='<slur startid="#a" endid="#b"/><fermata startid="#b"/><dynam staff="1" tstamp="2">pp</dynam>'
    '<tempo staff="1" tstamp="1" mm="60" mm.unit="4" midi.bpm="60">Lento</tempo>'
    '<dir staff="1" tstamp="3">dolce</dir><hairpin staff="1" form="cres" tstamp="1" tstamp2="1m+1"/>'
    '<harm staff="1" tstamp="1">C7</harm>',
).replace("<measure", '<measure left="rptstart"')
ENDING = mei_measure("<mRest/>").replace("<measure", '<measure right="rptend"')
CHANGE = '<scoreDef keysig="2f" meter.count="3" meter.unit="8"/>'
MARKED = mei(
    mei_score(FIRST, f'<ending n="1-2">{ENDING}</ending>', CHANGE, mei_measure("<mRest/>"), key="1s")
)


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("//fifths/text()", ["1", "-2"]),
        ("//time/*/text()", ["4", "4", "3", "8"]),
        ("//clef/sign/text()", ["G", "F"]),
        ("//alter/text()", ["-1", "1"]),
        ("//beam/text()", ["begin", "continue", "end"]),
        ("//actual-notes/text()", ["3"] * 3),
        ("//tuplet/@type | //slur/@type", ["start", "start", "stop", "stop"]),
        ("//repeat/@direction", ["forward", "backward"]),
        ("//ending/@number", ["1, 2", "1, 2"]),
        ("//words/text() | //per-minute/text() | //sound/@tempo", ["Lento", "60", "60", "dolce"]),
        ("//wedge/@type", ["crescendo", "stop"]),
        ("count(//pp | //staccato | //fermata | //chord | //rest[@measure])", 6),
    ],
)
def test_the_signs_of_an_mei_score_are_written(query, expected):
    assert written(read(MARKED)).xpath(query) == expected


def test_what_is_built_is_valid_and_says_what_it_left_out():
    song = read(MARKED)
    result = write_song(song, "musicxml")
    assert not schema_errors(result.data)
    assert result.warnings == ("These were left out of the MusicXML: chord symbols and figured bass.",)
    assert music(again(song, "musicxml")) == music(song)


@pytest.mark.parametrize("format", ["musicxml", "mei", "swf"])
@pytest.mark.parametrize("count", [2, 3])
def test_a_split_note_is_written_as_tied_notes(format, count):
    song = song_of("c d8 e")
    song = replace(song, score=split_note(song.score, song.score.figures[1].path, count)[0], format="")
    assert [each[1:] for each in music(again(song, format))] == [each[1:] for each in music(song)]
