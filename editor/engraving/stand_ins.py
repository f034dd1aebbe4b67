"""Stand-ins: dummy syllables that make Verovio leave the room that the real words need.

Verovio measures only Latin letters and ignores words on rests, so it never sees the real ones.
"""

from lxml import etree

from editor.engraving.system import Row, System
from editor.notation.mei import XML_ID, Element, name_of, tag

PREFIX = "stand-in-"

_LETTER_WIDTH = 405 * 569 / 2048
"""Of an "i" in Verovio's lyric font."""
_REST_GLYPHS = {"long": 0xE4E1, "breve": 0xE4E2} | {str(2**power): 0xE4E3 + power for power in range(9)}


def add_stand_ins(root: Element, system: System) -> None:
    """Each is named ``PREFIX`` + row index + "-" + word index."""
    wanted = {element for element, _ in system.figures}
    figures = {element.get(XML_ID, ""): element for element in root.iter() if element.get(XML_ID) in wanted}
    numbers: dict[int, int] = {}
    for index, row in sorted(enumerate(system.rows), key=lambda entry: entry[1].above):
        number = numbers[row.staff] = numbers.get(row.staff, 0) + 1
        placed = [(place, word) for place, word in enumerate(row.words) if word.element]
        for place, word in placed:
            _add(figures[word.element], f"{PREFIX}{index}-{place}", row, number, row.room_after(place))
        if not placed and (anchor := _first_figure(figures, row.staff)) is not None:
            _add(anchor, f"{PREFIX}{index}-empty", row, number, 0)


def _first_figure(figures: dict[str, Element], staff: int) -> Element | None:
    own = [f for f in figures.values() if next(f.iterancestors(tag("staff"))).get("n") == str(staff)]
    return min(own, key=lambda figure: name_of(figure) not in ("note", "chord"), default=None)


def _add(figure: Element, name: str, row: Row, number: int, width: float) -> None:
    if name_of(figure) not in ("note", "chord"):
        _disguise_rest(figure)
    verse = etree.SubElement(figure, tag("verse"), {XML_ID: name, "n": str(number)})
    if row.above:
        verse.set("place", "above")
    etree.SubElement(verse, tag("syl")).text = "i" * max(round(width / _LETTER_WIDTH), 1)


def _disguise_rest(rest: Element) -> None:
    """Turn a rest into a stemless note whose head is the rest's own sign."""
    hidden = name_of(rest) in ("space", "mSpace") or rest.get("visible") == "false"
    value = rest.get("dur", "1") if name_of(rest) in ("rest", "space") else "1"
    kept = {
        name: rest.get(name, "") for name in (XML_ID, "dur", "dots", "staff", "loc") if name in rest.attrib
    }
    if name_of(rest) not in ("rest", "space"):
        # The shortest bar holds it, and the other staves keep the bar its true length.
        kept["dur"] = "8"
    rest.clear()
    rest.tag = tag("note")
    rest.attrib.update({"loc": "6" if value == "1" else "4", "stem.visible": "false"} | kept)
    if hidden:
        rest.attrib.pop("dots", "")
        rest.attrib.update({"head.visible": "false", "loc": "4"})
    else:
        rest.set("head.shape", f"U+{_REST_GLYPHS.get(value, 0xE4E5):04X}")
