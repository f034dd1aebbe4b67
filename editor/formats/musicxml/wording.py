"""Putting lyrics into a MusicXML document, in place of those that it has. Nothing else is touched."""

from collections.abc import Mapping, Sequence

from lxml import etree

from editor.formats.marking import mark_lyrics
from editor.formats.marks import Declared, Mark
from editor.formats.musicxml.document import note_ids
from editor.formats.musicxml.words import PADDING, SECTION_NAMES
from editor.lyrics.syllable import ELISION, Lyric
from editor.notation.figure import Figure
from editor.notation.mei import XML_LANG, Element, name_of
from editor.notation.score import Score

_AFTER_LYRICS = ("play", "listen")
_AFTER_DEFAULTS = ("credit", "part-list", "part", "measure")


def put_lyrics(root: Element, score: Score, lyrics: Sequence[Lyric]) -> None:
    notes = note_ids(root)
    marking = mark_lyrics(score, lyrics)
    for old in list(root.iter("{*}lyric", "{*}lyric-language")):
        _take_out(old)
    for path, marks in marking.marks.items():
        note = _bearer(score.figure(path), notes)
        for mark in marks:
            _fill(_add(note, "lyric", before=_AFTER_LYRICS), mark, marking.lines[mark.line])
    for line in marking.lines.values():
        defaults = root.find("{*}defaults")
        defaults = _add(root, "defaults", before=_AFTER_DEFAULTS) if defaults is None else defaults
        _add(defaults, "lyric-language").attrib.update({**_naming(line), XML_LANG: line.language})


def _bearer(figure: Figure, notes: Mapping[str, Element]) -> Element:
    """Programs look for a chord's words on the note that is written first."""
    own = [notes[name] for name in figure.notes or (figure.element,)]
    return next((note for note in own if note.find("{*}chord") is None), own[0])


def _naming(line: Declared) -> dict[str, str]:
    return {"number": line.line, "name": line.name.title() if line.name in SECTION_NAMES else line.name}


def _fill(lyric: Element, mark: Mark, line: Declared) -> None:
    lyric.attrib.update(_naming(line))
    if mark.above or mark.below:
        lyric.set("placement", "above" if mark.above else "below")
    if mark.label:
        _syllable(lyric, mark.label, line.language, False, False)
        _child(lyric, "elision").text = PADDING
    pieces = _pieces(mark)
    for place, piece in enumerate(pieces, 1):
        if place > 1:
            _child(lyric, "elision").text = ELISION
        _syllable(
            lyric, piece, line.language, mark.carries_on and place == 1, mark.goes_on and place == len(pieces)
        )
    if mark.extender:
        _child(lyric, "extend").set("type", mark.extender)
    if mark.ends_line:
        _child(lyric, "end-line")


def _pieces(mark: Mark) -> list[str]:
    """The elided syllables of a mark."""
    if not mark.text:
        return []
    pieces = mark.text.split(ELISION)
    pieces = pieces if all(pieces) else [mark.text]
    if mark.hyphen:
        pieces[-1] += "-"
    elif mark.text.endswith("-") and not mark.goes_on:
        pieces[-1] += PADDING
    return pieces


def _syllable(lyric: Element, text: str, language: str, carries_on: bool, goes_on: bool) -> None:
    _child(lyric, "syllabic").text = (("single", "begin"), ("end", "middle"))[carries_on][goes_on]
    element = _child(lyric, "text")
    element.set(XML_LANG, language)
    element.text = text


def _child(parent: Element, name: str) -> Element:
    """In its parent's namespace, which a few programs give to MusicXML."""
    return etree.SubElement(parent, etree.QName(etree.QName(parent).namespace, name))


def _add(parent: Element, name: str, before: Sequence[str] = ()) -> Element:
    """A new child, where the schema wants it and indented like its neighbours."""
    later = next((child for child in parent if name_of(child) in before), None)
    element = _child(parent, name)
    if later is not None:
        later.addprevious(element)
    if (earlier := element.getprevious()) is not None:
        element.tail, earlier.tail = earlier.tail, parent.text
    return element


def _take_out(element: Element) -> None:
    if (earlier := element.getprevious()) is not None:
        earlier.tail = element.tail
    if (parent := element.getparent()) is not None:
        parent.remove(element)
