"""Which notes the ties and slurs of an MEI score join."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction

from editor.notation.layers import Event, whole_number
from editor.notation.mei import XML_ID, Element, tag
from editor.notation.pitch import place_of
from editor.notation.timeline import Bar

# Files round the beats of a triplet to a few decimals.
_NEAR = Fraction(1, 50)


def find_ties(bars: Sequence[Bar]) -> dict[str, str]:
    """From the id of each note that continues a tie to that of the note before."""
    ties = {}
    notes = {}
    for bar in bars:
        for run in bar.layers.values():
            for timed in run:
                notes[timed.event.id] = timed.event.notes
                notes |= {note.get(XML_ID, ""): [note] for note in timed.event.notes}
    for start, end in _curves(bars, "tie"):
        earlier = {place_of(note): note.get(XML_ID, "") for note in notes.get(start, ())}
        later = notes.get(end, [])
        for note in later:
            if place_of(note) in earlier or len(later) == 1:
                ties[note.get(XML_ID, "")] = earlier.get(place_of(note), start)
    return ties


def find_slurs(bars: Sequence[Bar]) -> list[tuple[str, str]]:
    """The ids of the notes or chords at which each slur starts and ends."""
    return [*_curves(bars, "slur"), *_slurs_in_attributes(bars)]


def _curves(bars: Sequence[Bar], name: str) -> Iterator[tuple[str, str]]:
    for place, bar in enumerate(bars):
        for curve in bar.element.iter(tag(name)):
            start = curve.get("startid", "").lstrip("#") or _at_beat(bar, curve, curve.get("tstamp", ""))
            end = curve.get("endid", "").lstrip("#")
            if not end:
                ahead, _, beat = curve.get("tstamp2", "").rpartition("m+")
                if place + whole_number(ahead) < len(bars):
                    end = _at_beat(bars[place + whole_number(ahead)], curve, beat)
            if start and end:
                yield start, end


def _at_beat(bar: Bar, curve: Element, beat: str) -> str:
    try:
        offset = (Fraction(float(beat)) - 1) * 4 / bar.meter[1]
    except (ValueError, OverflowError):
        return ""
    staves = [whole_number(staff) for staff in curve.get("staff", "").split()]
    for (staff, layer), run in bar.layers.items():
        if staff in staves and whole_number(curve.get("layer")) in (0, layer):
            for timed in run:
                if timed.event.notes and not timed.event.grace and abs(timed.offset - offset) < _NEAR:
                    return timed.event.id
    return ""


def _slurs_in_attributes(bars: Sequence[Bar]) -> Iterator[tuple[str, str]]:
    """``slur="i1"`` opens the first slur of a layer, and ``slur="t1"`` closes it."""
    opened: dict[tuple[int, int], dict[str, str]] = defaultdict(dict)
    for bar in bars:
        for layer, run in bar.layers.items():
            for timed in run:
                for sign in _slur_signs(timed.event):
                    if sign[0] == "i":
                        opened[layer][sign[1:]] = timed.event.id
                    elif sign[0] == "t" and sign[1:] in opened[layer]:
                        yield opened[layer].pop(sign[1:]), timed.event.id


def _slur_signs(event: Event) -> list[str]:
    """Those that close come first."""
    signs = {sign for element in (event.element, *event.notes) for sign in element.get("slur", "").split()}
    return sorted(signs, reverse=True)
