"""The poem as text and as a web page, and the score as a picture."""

import pytest
from lxml import etree, html

from editor.export.writing import write_song
from editor.lyrics import gaps
from tests.export.songs import song_of, sung
from tests.melody import quarters

SONG = song_of(quarters(4))


def page(markup, **settings):
    return html.fromstring(write_song(sung(SONG, markup, **settings), "html").data)


def poem_html(markup):
    (poem,) = page(markup).find_class("poem")
    return html.tostring(poem, encoding="unicode", with_tail=False)[
        len('<div class="poem">') : -len("</div>")
    ]


def test_one_lyric_is_the_poem_alone():
    written = write_song(sung(SONG, "{Title}\nAa/bb_ cc/dd\n  ee/ff {<b>}gg.{</b>}"), "txt")
    assert (written.data, written.warnings) == (b"Title\nAabb ccdd\n  eeff gg.\n", ())


def test_several_lyrics_stand_under_their_names():
    song = sung(sung(SONG, "Si/lent night"), "Stil/le Nacht", language="de", name="Deutsch")
    assert write_song(song, "txt").data == b"English\n\nSilent night\n\n\nDeutsch\n\nStille Nacht\n"
    sections = html.fromstring(write_song(song, "html").data).iter("section")
    assert [(each.get("lang"), each.findtext("h2")) for each in sections] == [
        ("en", "English"),
        ("de", "Deutsch"),
    ]


@pytest.mark.parametrize("format", ["txt", "html", "lwf"])
def test_writing_no_words_is_reported(format):
    assert write_song(SONG, format).warnings == ("There are no words to write.",)


def test_the_page_keeps_lines_and_escapes_words():
    assert poem_html("<i> & b\n\n  {x < y} c") == "&lt;i&gt; &amp; b\n\n  x &lt; y c"


def test_the_page_of_a_hebrew_lyric_runs_right_to_left():
    root = page("{Psalm}\nשָׁ/לוֹם עָ/לֵי/כֶם", language="he")
    assert (root.get("lang"), root.get("dir")) == ("he", "rtl")


def test_formatting_may_span_pieces():
    assert poem_html("{<B>}one {<font color=red>}two{</font></B>} {<i>}three") == (
        '<b>one <font color="red">two</font></b> <i>three</i>'
    )


@pytest.mark.parametrize(
    ("piece", "expected"),
    [
        ("<script>alert(1)</script>", "one two"),
        ("<script>", "one two"),
        ("<style>", "one two"),
        ("<textarea>", "one two"),
        ("<svg><plaintext>", "one two"),
        ("<!-- open >", "one two"),
        ('<b title="open>', "one two"),
        ("<img src=x onerror=alert(1)>", "one two"),
        ('<b onclick="alert(1)" style="color: red">', "one <b>two</b>"),
        ('<a href="java&#115;cript:alert(1)">', 'one <a rel="noopener noreferrer">two</a>'),
    ],
)
def test_unsafe_html_is_left_out_and_swallows_nothing(piece, expected):
    markup = f"one {{{piece}}}two"
    assert gaps.is_html(f"{{{piece}}}")
    assert poem_html(markup) == expected
    assert "left out HTML" in write_song(sung(SONG, markup), "html").warnings[0]


def test_a_stray_closing_tag_stays_within_the_poem():
    assert poem_html("one {</div></section>}two") == "one two"


def test_the_picture_has_the_title_and_the_words_of_every_system():
    song = sung(song_of(quarters(30)), "first " + "@ " * 118 + "last")
    root = etree.fromstring(write_song(song, "svg").data)
    assert {"Tune", "first", "last"} <= {text.text for text in root.iter("{*}text")}
    assert len(root.findall("{*}svg")) > 1
