import pytest

from editor.errors import UnreadableFileError
from tests.formats.scores import mei, mei_measure, mei_note, mei_score, poem, read


def song(*layers, after=""):
    return read(mei(mei_score(mei_measure(*layers, after=after))))


def verse(inner, attributes='n="1"'):
    return mei_note(f"<verse {attributes}>{inner}</verse>")


def pitches(found):
    return [(figure.measure, *figure.pitches) for figure in found.score.figures]


@pytest.mark.parametrize(
    ("layer", "expected"),
    [
        (verse('<syl wordpos="i">A</syl>') + verse('<syl wordpos="t">men</syl>'), "Amen"),
        (verse('<syl con="d">A</syl>') + verse("<syl>men</syl>"), "Amen"),
        (verse("<syl>A-</syl>") + verse("<syl>men</syl>"), "Amen"),
        (mei_note('<syl con="d">A</syl>') + mei_note("<syl>men</syl>"), "Amen"),
        (mei_note(attributes='syl="A-"') + mei_note(attributes='syl="men"'), "Amen"),
        (verse('<syl wordpos="t" con="d">half</syl>') + verse("<syl>mast</syl>"), "half-mast"),
        (verse('<syl con="b">do</syl><syl>el</syl>'), "do‿el"),
        (verse('<syl con="s">in</syl><syl>the</syl>'), "in the"),
        (verse("<syl>night</syl><lb/>") + verse("<syl>All</syl>"), "night\nAll"),
        (verse("<syl><rend>O</rend>h</syl>") + verse("<syl/>"), "Oh"),
        (verse("<syl><choice><sic>teh</sic> <corr>the</corr></choice></syl>"), "the"),
        (verse("<app><rdg><syl>no</syl></rdg><lem><syl>yes</syl></lem></app>"), "yes"),
        (verse("<syl><del>no</del><supplied>yes</supplied></syl>"), "yes"),
        ('<rest dur="4"><verse><syl>hush</syl></verse></rest>', "hush"),
        (f'<chord dur="4">{mei_note()}{mei_note(pitch="e5")}<verse><syl>all</syl></verse></chord>', "all"),
    ],
)
def test_ways_of_writing_words(layer, expected):
    assert poem(song(layer).lyrics[0]) == expected


def test_the_syl_attribute_holds_verses_and_is_not_read_twice():
    doubled = mei_note('<verse n="1"><syl>c</syl></verse><verse n="2"><syl>d</syl></verse>', 'syl="c//d"')
    (lyric,) = song(mei_note(attributes='syl="a//b"') + doubled).lyrics
    assert (poem(lyric, 1), poem(lyric, 2), len(lyric.syllables)) == ("a c", "b d", 4)


@pytest.mark.parametrize("held", [verse('<syl con="u">Ah</syl>'), mei_note(attributes='syl="Ah_"')])
def test_extenders(held):
    (syllable,) = song(held + mei_note()).lyrics[0].syllables
    assert (syllable.text, str(syllable.end)) == ("Ah", "1/1/1/2")


def test_a_verse_label():
    assert song(verse("<label>2.</label><syl>Oh</syl>")).lyrics[0].syllables[0].label == "2."


def test_a_language_declared_once_holds_for_the_verse():
    first = '<verse n="1" xml:lang="ger"><syl>a</syl></verse><verse n="2" xml:lang="eng"><syl>b</syl></verse>'
    found = song(mei_note(first) + verse("<syl>c</syl>", 'n="2"'))
    assert [(each.language, poem(each)) for each in found.lyrics] == [("de", "a"), ("en", "b c")]


def test_a_lyrics_element_is_laid_on_the_struck_notes():
    layer = mei_note(attributes='tie="i"') + mei_note(attributes='tie="t"') + '<rest dur="4"/>' + mei_note()
    found = song(
        layer, after='<lyrics staff="1"><verse><syl>a</syl><syl>b</syl><syl>over</syl></verse></lyrics>'
    )
    assert [str(each.path) for each in found.lyrics[0].syllables] == ["1/1/1/1", "1/1/1/4"]
    assert "attached to no note" in found.warnings[0] and "over" in found.warnings[0]


def test_verses_printed_after_the_music_give_a_warning():
    found = read(mei(mei_score(mei_measure(mei_note()), "<div><lg><l>Second verse</l></lg></div>")))
    assert "Second verse" in found.warnings[0]


def test_parts_become_one_score_and_keep_their_keys():
    upper = mei_score(mei_measure(verse("<syl>a</syl>")), key="2s", element="part")
    lower = mei_score(mei_measure(verse("<syl>b</syl>")), mei_measure(mei_note()), element="part")
    found = read(mei(f"<parts>{upper}{lower}</parts>"))
    assert pitches(found) == [(1, 73), (1, 72), (2, 72)]
    assert [str(each.path) for each in found.lyrics[0].syllables] == ["1/1/1/1", "2/1/1/1"]


def test_movements_follow_each_other():
    found = read(mei(mei_score(mei_measure(mei_note()), key="2s"), mei_score(mei_measure(mei_note()))))
    assert pitches(found) == [(1, 73), (2, 72)]
    assert found.score.mei.count("<score ") == 1


def test_a_copy_has_the_notes_and_words_of_its_original():
    original = mei_measure(mei_note("<syl>la</syl>", 'xml:id="a"')).replace(
        "<measure>", '<measure xml:id="m">'
    )
    found = read(mei(mei_score(original, '<measure copyof="#m"/>')))
    assert (pitches(found), poem(found.lyrics[0])) == ([(1, 72), (2, 72)], "la la")


@pytest.mark.parametrize(
    "layer",
    ['<note copyof="#gone"/>', f'<beam xml:id="a">{mei_note()}<beam copyof="#a"/></beam>'],
)
def test_a_copy_with_no_original_is_refused(layer):
    with pytest.raises(UnreadableFileError, match="copies"):
        song(layer)


def test_one_reading_of_the_music_is_kept():
    found = song(f"<app><rdg>{mei_note(pitch='d5')}</rdg><lem>{mei_note()}</lem></app>")
    assert pitches(found) == [(1, 72)]
    assert "variant readings" in found.warnings[0]


def test_a_multiple_rest_is_written_out():
    found = read(mei(mei_score(mei_measure('<multiRest num="3"/>'), mei_measure(mei_note()))))
    assert pitches(found) == [(1,), (2,), (3,), (4, 72)]


def test_an_endless_rest_is_refused():
    with pytest.raises(UnreadableFileError, match="bars"):
        song('<multiRest num="9999999"/>')


def test_the_key_of_an_older_version_is_kept():
    document = mei(mei_score(mei_measure(mei_note()), key="2s"))
    assert pitches(read(document.replace("keysig", "key.sig").replace('"5.1"', '"3.0.0"'))) == [(1, 73)]


def test_title_and_composer():
    title = '<title>Lied<titlePart type="subordinate">an encoding</titlePart></title>'
    head = f"<fileDesc><titleStmt>{title}<composer>Lang</composer></titleStmt></fileDesc>"
    score = read(mei(mei_score(mei_measure(mei_note())), head=head)).score
    assert (score.title, score.composer) == ("Lied", "Lang")


def test_a_slip_in_an_octave_is_refused():
    with pytest.raises(UnreadableFileError, match='Line 1 has oct="x"'):
        song(mei_note(pitch="cx"))


def test_layers_may_have_names_and_blank_numbers_are_passed_over():
    measure = mei_measure(mei_note(attributes='dots="" tstamp="x"')).replace("<layer>", '<layer n="upper">')
    assert pitches(read(mei(mei_score(measure)))) == [(1, 72)]
