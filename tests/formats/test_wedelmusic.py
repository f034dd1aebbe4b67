"""WEDELMUSIC files. The examples are the paper's, with its slips mended."""

from dataclasses import replace

import pytest
from lxml import etree

from editor.errors import UnreadableFileError
from editor.export.writing import write_song
from editor.formats.plugging import read_lyric
from editor.lyrics.markup.voices import to_markup
from editor.lyrics.poem import poem_text
from tests.export.songs import again, music, song_of, sung, words
from tests.formats.scores import read
from tests.melody import placed, quarters, underlay

BEAMS = {9: {1: 4, 8: 3}, 10: {7: 3, 6: 3}, 11: {5: 3, 4: 3}, 12: {3: 5, 2: 4}}


def part(layer, measure=1, clef="TREBLE", key="DOM"):
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<SWF_Part><score ID="1" TYPE="NORMAL" INSTRUMENT="" LYRIC="1"><origin FROM="WEDELED"/>
<measure PROGRESSIVE="1" ID="{measure}"><justification MAINTYPE="LOG" MAINJUST="2.000000"/>
<header><clef TYPE="{clef}"/><keysignature TYPE="{key}"/></header>
<timesignature TYPE="FRACTION" NUMERATOR="4" DENOMINATOR="4"/>
<layer NUMBER="1">{layer}</layer><barline TYPE="END"/></measure></score></SWF_Part>"""


def eighths(heights):
    return "".join(
        f'<note ID="{name}" DURATION="D1_8" HEIGHT="{height}"/>' for name, height in heights.items()
    )


def syllable(text, start, end=None, sep=" ", line=1, refrain=None, measure=1):
    def address(name, steps):
        figure, _, within = str(steps).partition("/")
        second = f' CHORD.OR.BEAM="{within}"' if within else ""
        return f'<{name} MEASURE="{measure}" LAYER="1" FIGURE="{figure}"{second}/>' if steps else ""

    signs = f' REFRAIN="{refrain}"' if refrain else ""
    inner = f"<text>{text}</text>{address('start', start)}{address('end', end)}"
    return f'<syllable LINE="{line}"{signs} SEP="{sep}">{inner}</syllable>\n'


def lyric_file(*items):
    return f'<LWF ID="1" SCOREID="1"><language>eng</language>{"".join(items)}</LWF>'.encode()


FIGURE_20 = read(
    part("".join(f'<beam ID="{n}" STEMS="DOWN">{eighths(own)}</beam>' for n, own in BEAMS.items()))
)
REFRAIN = lyric_file(
    "<text>\n{A lyric to show refrain management}\n\n</text>",
    *(syllable("aa", "9/1"), syllable("bb", "9/8"), syllable("cc", "10/7", refrain="[")),
    *(syllable("dd", "10/6"), syllable("ee", "11/5"), syllable("ff", "11/4")),
    *(syllable("gg", "10/7", line=2, refrain="%"), syllable("hh", "10/6", line=2)),
    *(syllable("ii", "11/5", line=2), syllable("jj", "11/4", line=2, refrain="]")),
    *(syllable("kk", "12/3"), syllable("ll", "12/2")),
)
SCALE = read(part(eighths({n: n for n in range(1, 9)}))).score


def plugged(*items, score=SCALE):
    return read_lyric(score, lyric_file(*items), "words.lwf")[0]


def test_the_papers_part_keeps_its_ids_as_paths():
    figures = FIGURE_20.score.figures
    assert [str(each.path) for each in figures] == [f"1/1/1/{n}/{m}" for n, own in BEAMS.items() for m in own]
    assert [each.pitches[0] for each in figures] == [71, 69, 69, 69, 69, 69, 72, 71]
    assert (FIGURE_20.format, FIGURE_20.warnings) == ("swf", ())
    assert music(again(FIGURE_20, "swf")) == music(FIGURE_20)


@pytest.mark.parametrize("data", [REFRAIN, REFRAIN.replace(b'ID="1"', b"ID=1", 1)])
def test_the_papers_refrain_reads_as_its_markup(data):
    score = FIGURE_20.score
    lyric, warnings = read_lyric(score, data, "words.lwf")
    assert (lyric.language, warnings) == ("en", ())
    assert to_markup(score, lyric, next(iter(score.voices))) == (
        "\n{A lyric to show refrain management}\n\naa bb [cc dd ee ff % gg hh ii jj] kk ll"
    )


def test_the_papers_refrain_is_written_as_it_shows():
    song = sung(FIGURE_20, "aa bb [ cc dd ee ff % gg hh ii jj ] kk ll")

    def shape(data):
        return [
            (dict(each.attrib), each.findtext("text"), dict(each.find("start").attrib))
            for each in etree.fromstring(data).iter("syllable")
        ]

    assert shape(write_song(song, "lwf").data) == shape(REFRAIN)


def test_in_sea_drift_the_end_of_a_first_syllable_is_no_melisma():
    lyric = plugged(
        "<text>&#xa;{Frederic Delius: from Sea Drift (1904)}&#xa;&#xa;\n </text>",
        *(syllable("O", 1), syllable("brown", 2, 3, "_"), syllable("ha", 4, 5, "/")),
        *(syllable("lo", 5), syllable("in", 6), syllable("the", 7)),
    )
    assert placed(SCALE, lyric) == "O 1:1, brown 2-3:1, ha 4:1, lo 5:1, in 6:1, the 7:1"
    assert poem_text(SCALE, lyric) == "Frederic Delius: from Sea Drift (1904)\n\n\nO brown halo in the"


def test_separators_are_repeated_for_each_note_held():
    root = etree.fromstring(write_song(sung(song_of(quarters(3)), "moon__ droop--ing\nmo+in/to"), "lwf").data)
    assert root.findtext("language") == "eng"
    assert root.xpath("//@SEP") == ["__", "--", "n", "/", " "]
    assert root.xpath("//syllable/text/text()") == ["moon", "droop", "ing", "mo+in", "to"]
    assert [(each.get("MEASURE"), each.get("FIGURE")) for each in root.iter("end")] == [
        ("1", "3"),
        ("2", "3"),
        ("3", "1"),
    ]


@pytest.mark.parametrize("line_end", ["n", "&#xa;", "\\n"])
def test_line_ends_and_elisions_are_read(line_end):
    lyric = plugged(syllable("mo+in", 1, sep=line_end), syllable("a", 2, sep="+"), syllable("e", 2))
    assert [(each.text, each.join) for each in lyric.syllables] == [("mo‿in", "\n"), ("a‿e", " ")]


def test_unsung_words_need_no_braces():
    lyric = plugged(
        "<text>A title, 100%\n</text>", syllable("a", 1), "<text>(aside) </text>", syllable("b", 2)
    )
    assert poem_text(SCALE, lyric) == "A title, 100%\na (aside) b"


def test_syllables_without_a_note_are_kept_as_unplaced():
    data = lyric_file(syllable("a", 1), syllable("lost", 70), syllable("twin", 1), syllable("b", 2))
    lyric, warnings = read_lyric(SCALE, data, "words.lwf")
    assert poem_text(SCALE, lyric) == "a lost twin b"
    assert warnings == ("2 syllables have no note and are kept as unplaced.",)


@pytest.mark.parametrize(
    "markup",
    [
        "{Title}\n\n  one_\n{<b>}two{</b>} {aside} three\n\n{The end}",
        "a [b [c % d] e % f [g % h] i] j",
        "[{=1.}a b\n% {=2.}c d\n] e",
        "one two three four five six se/ven eight nine ten",
        "{Only a title}",
    ],
)
def test_markup_comes_back_whole(markup):
    song = sung(song_of(quarters(2)), markup, name="Mine", place="above", on_rests=True)
    lyric, _ = read_lyric(song.score, write_song(song, "lwf").data, "words.lwf")
    assert poem_text(song.score, lyric) == poem_text(song.score, song.lyrics[0])
    assert words(replace(song, lyrics=(lyric,))) == words(song)
    assert (lyric.place, lyric.on_rests) == ("above", True)


def test_a_lyric_of_several_parts_and_voices_is_whole():
    song = song_of("c d", "c d & e f", "c d")
    lyric = None
    for voice, markup in {1: "high/er", 2: "low_", 3: "third part"}.items():
        lyric = underlay(song.score, markup, voice, lyric)
    song = replace(song, lyrics=(lyric,))
    back, _ = read_lyric(song.score, write_song(song, "lwf").data, "words.lwf")
    assert set(back.syllables) == set(lyric.syllables)


def test_a_part_and_its_lyric_fit_each_other_again():
    song = sung(song_of("c16 | c16", "(c d) e' f~ f & r8 a8 | g16"), "a_ b_ c", voice=1)
    written = write_song(song, "swf")
    score = read(written.data).score
    assert (
        placed(score, read_lyric(score, write_song(song, "lwf").data, "a.lwf")[0])
        == "a 1-2:1, b 4-5:1, c 6:1"
    )
    assert music(read(written.data)) == music(song)[2:]
    assert ["only Voice 2" in written.warnings[0], "no words" in written.warnings[1]] == [True, True]


def test_only_the_first_lyric_is_written():
    written = write_song(sung(sung(song_of("c d"), "one"), "eins", name="Deutsch"), "lwf")
    assert b"eins" not in written.data
    assert "Deutsch" in written.warnings[0]


def test_clef_and_key_decide_the_pitch():
    assert read(part(eighths({1: 2}), clef="BASS", key="REm")).score.figures[0].pitches == (46,)


def test_unknown_signs_are_reported():
    assert "mute" in read(part(eighths({1: 2}) + "<mute/>")).warnings[0]


@pytest.mark.parametrize(
    ("document", "cause"),
    [
        (REFRAIN, "WEDELMUSIC lyric.*plug"),
        (part(""), "no notes"),
        (part(eighths({1: 0}) * 2), "same ids"),
        (part(eighths({0: 0})), "Line 6: <note> needs ID"),
        (part(eighths({1: "high"})), "HEIGHT"),
        (part(eighths({1: 0}), clef="ODD"), 'TYPE="ODD". Known are TREBLE'),
    ],
)
def test_a_faulty_part_is_refused(document, cause):
    with pytest.raises(UnreadableFileError, match=cause):
        read(document)


@pytest.mark.parametrize(
    ("item", "cause"),
    [
        (syllable("a", 1, measure=9), "another score"),
        (syllable("a", "x"), "needs FIGURE"),
        (syllable("a", 1, line=100), "LINE of at most 99"),
        ("", "no words"),
    ],
)
def test_a_faulty_lyric_is_refused(item, cause):
    with pytest.raises(UnreadableFileError, match=cause):
        plugged(item)


def test_a_lyrics_own_slurs_come_back_and_other_formats_report_them():
    song = sung(song_of("c d e f"), "a_ b")
    first, second = song.lyrics[0].syllables
    slurred = (replace(first, slur="none"), replace(second, slur="1/1/1/4"))
    song = replace(song, lyrics=(replace(song.lyrics[0], syllables=slurred),))
    assert read_lyric(song.score, write_song(song, "lwf").data, "a.lwf")[0].syllables == slurred
    assert write_song(song, "mei").warnings == ("English: left out 1 slur drawn for this lyric alone.",)


def test_spaces_at_the_ends_of_the_files_lines_mean_nothing():
    padded = REFRAIN.replace(b"\n", b"  \r\n")
    assert read_lyric(FIGURE_20.score, padded, "a.lwf") == read_lyric(FIGURE_20.score, REFRAIN, "a.lwf")
