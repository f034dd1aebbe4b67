"""The ``lyric`` elements of a MusicXML document, as marks."""

import re
from collections.abc import Iterator

from editor.formats.marks import Extender, Mark, Position
from editor.language.tags import declared_tag
from editor.lyrics.syllable import ELISION
from editor.notation.mei import XML_LANG, Element

_POSITIONS: dict[str, Position] = {"single": "single", "begin": "begin", "middle": "middle", "end": "end"}
_EXTENDERS: dict[str, Extender] = {"start": "start", "continue": "start", "stop": "stop"}


def read_marks(root: Element) -> Iterator[Mark]:
    defaults = root.findall("defaults/lyric-language")
    for note in root.iter("note"):
        for lyric in note.iterchildren("lyric"):
            yield _mark(note.attrib["id"], lyric, defaults)


def _mark(note: str, lyric: Element, defaults: list[Element]) -> Mark:
    extend = lyric.find("extend")
    declared = (declared_tag(element.get(XML_LANG)) for element in (*lyric.iterchildren("text"), lyric))
    own, shared = _default_languages(lyric, defaults)
    return Mark(
        note=note,
        line=_line(lyric),
        text=_text(lyric),
        position=_position(lyric),
        extender=None if extend is None else _EXTENDERS.get(extend.get("type", "start"), "start"),
        ends_line=lyric.find("end-line") is not None or lyric.find("end-paragraph") is not None,
        language=next(filter(None, declared), ""),
        line_language=own,
        default_language=shared,
        above=lyric.get("placement") == "above",
    )


def _line(lyric: Element) -> str:
    """Sibelius numbers the same line ``part1verse2`` in one part and ``part2verse2`` in the next."""
    name = (lyric.get("number") or lyric.get("name") or "").strip().lower()
    return re.sub(r"^(part\d+)?(verse)?\s*", "", name) or "1"


def _text(lyric: Element) -> str:
    """Texts with no elision between them are runs of one syllable in different fonts."""
    pieces = []
    for child in lyric.iterchildren("text", "elision"):
        if child.tag == "text":
            pieces.append(child.text or "")
        else:
            pieces.append(" " if child.text and child.text.isspace() and "\n" not in child.text else ELISION)
    return "".join(pieces)


def _position(lyric: Element) -> Position | None:
    """Elided syllables each have one: the first says what comes before, and the last what follows."""
    stated = [_POSITIONS.get((element.text or "").strip()) for element in lyric.iterchildren("syllabic")]
    if len(stated) < 2:
        return stated[0] if stated else None
    if stated[0] in ("middle", "end"):
        return "middle" if stated[-1] in ("begin", "middle") else "end"
    return "begin" if stated[-1] in ("begin", "middle") else "single"


def _default_languages(lyric: Element, defaults: list[Element]) -> tuple[str, str]:
    """The language given for this very line, and the one given for lyrics at large."""
    own = shared = ""
    for default in defaults:
        number, name = default.get("number"), default.get("name")
        if number in (None, lyric.get("number", "1")) and name in (None, lyric.get("name", name)):
            language = declared_tag(default.get(XML_LANG))
            if number or (name == lyric.get("name") and name not in (None, "verse", "chorus", "section")):
                own = own or language
            elif name in (None, lyric.get("name", "verse")):
                shared = shared or language
    return own, shared
