"""The time, pitch and tie of each note: given by a reader, or worked out from the MEI."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from editor.notation.layers import whole_number
from editor.notation.mei import XML_ID, Element
from editor.notation.pitch import Place, alteration_of, key_of, midi_number, place_of
from editor.notation.timeline import Bar, Timed


@dataclass(frozen=True, slots=True)
class NoteFacts:
    offset: Fraction
    duration: Fraction
    pitch: int | None = None
    """Nothing for a rest."""
    tied: bool = False
    """It continues a tie."""


@dataclass(frozen=True)
class Exact:
    """What a source states more exactly than its MEI can."""

    notes: Mapping[str, NoteFacts]
    """By the id of each note and rest. A ``space`` that is listed is a hidden rest, and so a figure."""
    lengths: Mapping[int, Fraction]
    """Of the measures, counted from 1."""


def work_out(bars: Sequence[Bar], ties: Mapping[str, str]) -> Exact:
    """``ties`` leads from the id of a tied note back to the note that it continues."""
    facts: dict[str, NoteFacts] = {}
    alterations: dict[str, tuple[Place, int]] = {}
    for bar in bars:
        staves: dict[int, list[Timed]] = defaultdict(list)
        for (staff, _), run in bar.layers.items():
            for timed in run:
                staves[whole_number(timed.event.element.get("staff")) or staff].append(timed)
        for staff, run in staves.items():
            key = bar.keys.get(staff, {})
            written: dict[Place, int] = {}
            # An accidental holds for what comes later in any layer of the staff.
            for timed in sorted(run, key=lambda timed: (timed.offset, bool(timed.duration))):
                event = timed.event
                if event.name == "keySig":
                    key, written = key_of(event.element) or {}, {}
                elif event.is_figure and not event.notes:
                    facts[event.id] = NoteFacts(timed.offset, timed.duration)
                for note in event.notes:
                    name, place = note.get(XML_ID, ""), place_of(note)
                    held = alterations.get(ties.get(name, ""))
                    usual = held[1] if held and held[0] == place else written.get(place, key.get(place[0], 0))
                    alteration = _alteration(note, usual, written)
                    alterations[name] = place, alteration
                    pitch = midi_number(place[0], _sounding_octave(note), alteration)
                    facts[name] = NoteFacts(timed.offset, timed.duration, pitch, name in ties)
    return Exact(facts, {place: bar.length for place, bar in enumerate(bars, 1)})


def _sounding_octave(note: Element) -> int:
    """Under an octave sign it is not the written one."""
    octave = note.get("oct.ges", "")
    return int(octave) if octave.isdecimal() else place_of(note)[1]


def _alteration(note: Element, usual: int, written: dict[Place, int]) -> int:
    shown, sounding = alteration_of(note, "accid"), alteration_of(note, "accid.ges")
    if shown is not None:
        usual = written[place_of(note)] = shown
    return usual if sounding is None else sounding
