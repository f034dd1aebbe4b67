"""Saying in the MEI what only the index knows, because the score's source stated it and Verovio dropped it."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import groupby, pairwise

from editor.formats.xmlfile import add
from editor.notation.curves import find_ties
from editor.notation.layers import HIDDEN_REST, WHOLE_BAR
from editor.notation.mei import Element, tag
from editor.notation.score import Score
from editor.notation.timeline import Bar, Timed, read_bars


def complete(mei: Element, score: Score) -> None:
    bars = list(read_bars(mei))
    durations = {figure.element: figure.duration for figure in score.figures}
    for bar in bars:
        for (staff, _), run in bar.layers.items():
            for timed in run:
                if timed.event.name in ("space", "mSpace") and timed.event.id in durations:
                    timed.event.element.set("type", HIDDEN_REST)
            _add_tuplets(bar, staff, run, durations)
    _add_ties(score, bars)


def _add_tuplets(bar: Bar, staff: int, run: Sequence[Timed], durations: dict[str, Fraction]) -> None:
    """MusicXML can shorten notes without a bracket or a number."""

    def ratio(timed: Timed) -> Fraction:
        return timed.duration / (durations.get(timed.event.id) or timed.duration)

    counted = (timed for timed in run if timed.duration and timed.event.name not in WHOLE_BAR)
    for own, members in groupby(counted, ratio):
        if own != 1:
            names = [f"#{timed.event.id}" for timed in members]
            span = add(bar.element, tag("tupletSpan"), staff=staff, startid=names[0], endid=names[-1])
            span.attrib.update({"num": str(own.numerator), "numbase": str(own.denominator)})
            span.attrib.update({"num.visible": "false", "bracket.visible": "false"})


def _add_ties(score: Score, bars: Sequence[Bar]) -> None:
    known = find_ties(bars)
    for voice in score.voices.values():
        for earlier, later in pairwise(voice):
            starts = dict(zip(earlier.pitches, earlier.notes, strict=True))
            for pitch, name in zip(later.pitches, later.notes, strict=True):
                if later.tied and name not in known and pitch in starts:
                    add(
                        bars[earlier.measure - 1].element,
                        tag("tie"),
                        startid=f"#{starts[pitch]}",
                        endid=f"#{name}",
                    )
