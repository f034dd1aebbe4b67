import pytest

from tests.formats.scores import musicxml, poem, read, sung

GERMAN = "Stille Nacht, heilige Nacht, alles schläft, einsam wacht nur das traute hochheilige Paar."
GERMAN_2 = "Hirten erst kundgemacht, durch der Engel Halleluja tönt es laut von fern und"
ENGLISH = "Silent night, holy night, all is calm, all is bright round yon virgin."
ENGLISH_2 = "Shepherds quake at the sight, glories stream from heaven afar, heavenly hosts sing."
GERMAN_END = "Holder Knabe im lockigen Haar, schlaf in himmlischer Ruh, schlaf in himmlischer Ruh!"
ENGLISH_END = "Holy infant so tender and mild, sleep in heavenly peace, with the dawn."


def shape(document):
    return [
        (each.language, max(syllable.line for syllable in each.syllables)) for each in read(document).lyrics
    ]


def default(attributes):
    return f"<defaults><lyric-language {attributes}/></defaults>"


def test_verses_are_renumbered_within_each_language():
    german, english = read(musicxml(sung(GERMAN, ENGLISH, GERMAN_2, ENGLISH_2))).lyrics
    assert (german.name, poem(german, 1), poem(german, 2)) == ("Deutsch", GERMAN, GERMAN_2)
    assert (english.name, poem(english, 1), poem(english, 2)) == ("English", ENGLISH, ENGLISH_2)


def test_one_lyric_covers_all_the_parts_that_sing_it():
    assert shape(musicxml(sung(GERMAN, ENGLISH), sung(ENGLISH_2))) == [("de", 1), ("en", 1)]


@pytest.mark.parametrize(
    "short", ["la la la la", "(my)", "Halala leila halala, o leilala", "so wild, so still, o Amen"]
)
def test_a_short_line_is_no_language_of_its_own(short):
    assert shape(musicxml(sung(GERMAN, short))) == [("de", 2)]


def test_vocables_alone_have_no_language():
    assert [(each.language, each.name) for each in read(musicxml(sung("tra la la"))).lyrics] == [
        ("und", "Unknown language")
    ]


def test_a_translation_may_move_up_in_the_refrain():
    lines = f"{GERMAN} {GERMAN_END}", f"{GERMAN_2} {ENGLISH_END}", ENGLISH, ENGLISH_2
    german, english = read(musicxml(sung(*lines))).lyrics
    assert (poem(german, 1), poem(german, 2)) == (f"{GERMAN} {GERMAN_END}", GERMAN_2)
    assert (poem(english, 1), poem(english, 2)) == (f"{ENGLISH} {ENGLISH_END}", ENGLISH_2)


def test_a_translation_line_is_a_lyric_of_its_own_even_in_the_same_language():
    song = read(musicxml(sung(ENGLISH, ENGLISH_2, numbers=["1", "1translation"])))
    assert [each.name for each in song.lyrics] == ["English", "English 2"]


def test_a_language_declared_once_holds_for_the_line():
    document = musicxml(sung(GERMAN, GERMAN_2)).replace("<text>erst", '<text xml:lang="la">erst')
    assert shape(document) == [("de", 1), ("la", 1)]


def test_an_undeclared_verse_joins_its_declared_language():
    document = musicxml(sung(GERMAN, GERMAN_2)).replace("<text>Stille", '<text xml:lang="de-AT">Stille')
    assert shape(document) == [("de-AT", 2)]


def test_a_language_declared_for_a_line_is_believed():
    assert shape(musicxml(sung(GERMAN, "la"), head=default('number="2" xml:lang="ita"'))) == [
        ("de", 1),
        ("it", 1),
    ]


@pytest.mark.parametrize(
    ("words", "declared", "expected"),
    [
        (GERMAN, "en", "de"),
        (GERMAN, "de-CH", "de-CH"),
        ("la la", "ja", "und"),
        ("la la", "it", "it"),
        ("花", "ja", "ja"),
    ],
)
def test_a_default_language_is_only_a_hint(words, declared, expected):
    assert shape(musicxml(sung(words), head=default(f'name="verse" xml:lang="{declared}"'))) == [
        (expected, 1)
    ]
