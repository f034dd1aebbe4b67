"""PDFs, read back with PDFium."""

import tempfile
from dataclasses import replace

import pypdfium2 as pdfium
import pytest
import typst

from editor.demo import read_demo
from editor.errors import InvalidInputError
from editor.export.printing import typefaces
from editor.export.printing.options import CONTENTS, PrintOptions
from editor.export.writing import write_song
from lyricsite.cli import main
from tests.export.songs import song_of, sung
from tests.melody import musicxml, quarters

DEMO = read_demo()
TUNE = song_of(quarters(4))
HOSTILE = '#import "x" $ *a* ] #read("/x") <b> \\ @c'


class Printed:
    def __init__(self, song, **options):
        written = write_song(song, "pdf", PrintOptions(**options))
        self.warnings = written.warnings
        self.document = pdfium.PdfDocument(written.data)
        self.pages = [page.get_textpage() for page in self.document]
        self.texts = [page.get_text_range() for page in self.pages]
        self.text = "\n".join(self.texts)

    def corner(self, words, page=0):
        """Where the words start, from the bottom left."""
        index, _ = self.pages[page].search(words, match_case=True).get_next()
        return self.pages[page].get_charbox(index, loose=True)[:2]

    def objects(self, kind):
        return [each for page in self.document for each in page.get_objects([kind])]


@pytest.mark.parametrize(("paper", "size"), [("a4", (595.3, 841.9)), ("letter", (612, 792))])
def test_the_score_is_vectors_and_text_on_the_chosen_paper(paper, size):
    printed = Printed(DEMO, paper=paper)
    assert printed.document[0].get_size() == pytest.approx(size, abs=0.1)
    assert all(word in printed.text for word in ("Stille Nacht", "Gruber", "Piano", "schläft", "bright"))
    assert len(printed.objects(pdfium.raw.FPDF_PAGEOBJ_PATH)) > 200
    assert not printed.objects(pdfium.raw.FPDF_PAGEOBJ_IMAGE)


def test_voices_leaves_out_the_parts_that_do_not_sing():
    song = sung(song_of(quarters(1), quarters(1), quarters(1)), "one two")
    song = sung(song, "eins zwei", voice=2, id="de")
    text = Printed(song, content="voices").text
    assert [f"Voice {number}" in text for number in (1, 2, 3)] == [True, False, True]


def test_a_long_score_has_every_word_once_on_numbered_pages():
    words = [f"w{number}x" for number in range(320)]
    printed = Printed(sung(song_of(quarters(80)), " ".join(words)))
    assert len(printed.pages) > 1
    assert [printed.text.count(word) for word in words] == [1] * len(words)
    assert all(f"{number} / {len(printed.pages)}" in text for number, text in enumerate(printed.texts, 1))


def test_a_system_taller_than_the_page_is_scaled_to_fit_under_the_title():
    printed = Printed(song_of(*[quarters(1)] * 40))
    assert len(printed.pages) == 1
    assert 50 < printed.corner("Voice 40")[1] < printed.corner("Voice 1")[1] < printed.corner("Tune")[1]


def test_the_poem_keeps_unsung_text_and_indentation():
    printed = Printed(sung(TUNE, "{<b>}{Prologue}{</b>}\n\nhel/lo there\n    hello again"), content="poem")
    assert printed.corner("Prologue")[0] == pytest.approx(printed.corner("hello there")[0], abs=1)
    assert printed.corner("hello again")[0] > printed.corner("hello there")[0] + 10


def test_a_stanza_is_not_parted_between_pages():
    stanzas = ["\n".join(f"s{stanza}x" for _ in range(11)) for stanza in range(5)]
    printed = Printed(sung(song_of(quarters(14)), "\n\n".join(stanzas)), content="poem")
    assert len(printed.pages) == 2
    assert {text.count(f"s{stanza}x") for text in printed.texts for stanza in range(5)} == {0, 11}


def test_a_right_to_left_poem_is_indented_from_the_right():
    printed = Printed(sung(TUNE, "אאא בבב גגג\n    ד", language="he"), content="poem")
    assert printed.corner("ג")[0] < printed.corner("ד")[0] < printed.corner("א")[0]


def test_lines_on_the_same_notes_stand_level():
    song = sung(TUNE, "{A heading}\n\none two\nthree four\nfive six sev/en eight")
    song = sung(song, "eins zwei drei vier\nfünf sechs sie/ben acht\n", language="de", id="de")
    printed = Printed(song, content="side-by-side")
    for english, german in (("one", "eins"), ("five", "fünf")):
        assert printed.corner(english)[1] == pytest.approx(printed.corner(german)[1], abs=0.5)
        assert printed.corner(english)[0] < printed.corner(german)[0]


@pytest.mark.parametrize("content", CONTENTS)
def test_a_blanked_word_is_nowhere_in_the_file(content):
    printed = Printed(DEMO, content=content, blanks="NACHT, heavenly largo")
    everything = (printed.text + str(printed.document.get_metadata_dict())).lower()
    assert "bright" in everything
    assert not [word for word in ("nacht", "heavenly", "largo") if word in everything]
    assert printed.warnings[-1] == "“largo” is not a word of the printed lyrics, so it left no blank."


def test_each_blanked_syllable_leaves_a_line_long_enough_to_write_on():
    printed = Printed(sung(TUNE, "a ho/ly, night"), blanks="holy")
    boxes = [each.get_bounds() for each in printed.objects(pdfium.raw.FPDF_PAGEOBJ_PATH)]
    baseline = printed.corner("night")[1]
    lines = [right - left for left, low, right, _ in boxes if abs(low - baseline) < 3 and right - left > 20]
    assert len(lines) == 2
    assert "," in printed.text and "ho" not in printed.text


@pytest.mark.parametrize("content", ["score", "side-by-side"])
def test_what_users_wrote_stays_text(content):
    song = sung(sung(TUNE, "la", name=HOSTILE), "lo", id="other")
    first = replace(song.lyrics[0], syllables=(replace(song.lyrics[0].syllables[0], text="#panic()"),))
    song = replace(song, score=replace(song.score, title=HOSTILE), lyrics=(first, song.lyrics[1]))
    text = Printed(song, content=content).text
    assert text.count(HOSTILE) == 2
    assert "#panic()" in text


@pytest.mark.parametrize("content", ["score", "poem"])
def test_every_script_prints(content):
    words = {"ru": "ночь", "el": "νύχτα", "vi": "tưng", "und-fonipa": "ʃtɪlə", "zh": "圣", "ja": "きよ"}
    words |= {"ko": "밤", "th": "สงบ", "hi": "रात", "he": "ל", "ar": "ع"}
    song = TUNE
    for language, word in words.items():
        song = sung(song, word, language=language, id=language)
    printed = Printed(song, content=content)
    assert printed.warnings == ()
    assert [word for word in words.values() if word not in printed.text] == []


def test_a_character_that_no_font_has_is_named(monkeypatch):
    fonts = typst.Fonts
    monkeypatch.setattr(typst, "Fonts", lambda **given: fonts(**given | {"include_system_fonts": False}))
    (warning,) = Printed(sung(TUNE, "night 밤")).warnings
    assert "“밤” (U+BC24 HANGUL SYLLABLE BAM), of the Hangul script" in warning
    assert "Install Noto Serif CJK" in warning


@pytest.mark.parametrize(("language", "region"), [("zh", "SC"), ("zh-TW", "TC"), ("ja", "JP"), ("ko", "KR")])
def test_han_characters_take_the_forms_of_their_language(language, region):
    choice = typefaces.choose_fonts("骨", language, typst.Fonts().fonts())
    assert choice.families[-1].endswith(f"CJK {region}")


def test_printing_leaves_no_files(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    assert Printed(TUNE, content="poem").warnings == ("There are no words to write.",)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "bad", [{"paper": "a5"}, {"content": "cover"}, {"blanks": "?!"}, {"blanks": "la " * 1000}]
)
def test_bad_options_are_refused(bad):
    with pytest.raises(InvalidInputError):
        PrintOptions(**bad)


def test_the_command_line_prints_a_worksheet(tmp_path):
    score, words, out = (tmp_path / name for name in ("tune.xml", "words.txt", "sheet.pdf"))
    score.write_bytes(musicxml(quarters(1)))
    words.write_text("one two three")
    printing = ["--paper", "Letter", "--content", "poem", "--blank", "one", "--blank", "three"]
    assert main(["convert", str(score), str(out), "--plug", str(words), "--language", "en", *printing]) == 0
    page = pdfium.PdfDocument(out)[0]
    assert page.get_size() == pytest.approx((612, 792), abs=0.1)
    assert page.get_textpage().get_text_range().split() == ["Tune", "two", "1", "/", "1"]


def test_the_command_line_refuses_blanks_for_a_format_that_would_ignore_them(tmp_path, capsys):
    assert main(["convert", "tune.xml", str(tmp_path / "poem.txt"), "--blank", "one"]) == 1
    assert "only for .pdf and .docx" in capsys.readouterr().err
