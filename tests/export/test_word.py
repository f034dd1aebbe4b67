"""Word documents, read back."""

from dataclasses import replace
from io import BytesIO

import docx
import pytest

from editor.export.printing.options import PrintOptions
from editor.export.writing import write_song
from tests.export.songs import song_of, sung
from tests.melody import quarters

TUNE = song_of(quarters(4))


def opened(song, **options):
    return docx.Document(BytesIO(write_song(song, "docx", PrintOptions(**options)).data))


def cells(table):
    return [[cell.text for cell in row.cells] for row in table.rows]


def test_each_lyric_has_its_name_language_and_direction():
    song = sung(sung(TUNE, "{<i>}one{</i>} two\n  three"), "לי/לה", language="he", name="Hebrew", id="he")
    paragraphs = opened(song).paragraphs
    assert [each.text for each in paragraphs] == ["Tune", "English", "one two", "three", "Hebrew", "לילה"]
    first, indented, hebrew = paragraphs[2], paragraphs[3], paragraphs[5]
    assert [run.italic for run in first.runs] == [True, None]
    assert indented.paragraph_format.left_indent > first.paragraph_format.left_indent
    assert set(first._p.xpath(".//w:lang/@w:val")) == {"en"}
    assert hebrew._p.xpath(".//w:lang/@w:bidi") == ["he"]
    assert [bool(each._p.xpath("w:pPr/w:bidi")) for each in (first, hebrew)] == [False, True]


@pytest.mark.parametrize(("paper", "size"), [("a4", (210, 297)), ("letter", (215.9, 279.4))])
def test_the_paper_is_the_chosen_one(paper, size):
    page = opened(TUNE, paper=paper).sections[0]
    assert (page.page_width.mm, page.page_height.mm) == pytest.approx(size, abs=0.1)


def test_a_lyric_without_line_ends_is_broken_like_its_neighbour():
    song = sung(sung(TUNE, "a b c d e f", name="Bare", id="bare"), "one two\nthree four\nfive six\n")
    assert cells(opened(song, content="side-by-side").tables[0]) == [
        ["Bare", "English"],
        ["a b", "one two"],
        ["c d", "three four"],
        ["e f", "five six"],
    ]


def test_a_verse_that_only_one_lyric_has_stands_alone():
    song = sung(sung(TUNE, "[a b\n% c d]"), "[one two\n% three four\n% five six]", name="More", id="more")
    rows = cells(opened(song, content="side-by-side").tables[0])
    assert rows[1:] == [["a b", "one two"], ["c d", "three four"], ["", "five six"]]


def test_five_lyrics_make_two_tables():
    song = TUNE
    for name in "ABCDE":
        song = sung(song, "la", name=name, id=name)
    tables = opened(song, content="side-by-side").tables
    assert [cells(table)[0] for table in tables] == [["A", "B", "C"], ["D", "E"]]


def test_a_worksheet_blanks_the_title_too():
    song = sung(replace(TUNE, score=replace(TUNE.score, title="<Holy>\x0b&")), "ho/ly, night")
    document = opened(song, blanks="holy")
    assert [each.text for each in document.paragraphs] == ["<__________> &", "__________, night"]
    assert document.core_properties.title == "<__________> &"
