"""A score as one viewer sees it: these lyrics, these staves, this width."""

import math
import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from itertools import accumulate, pairwise

from editor.engraving.bars import cut_into_bars
from editor.engraving.breaks import Fill, Span, break_evenly, relieve
from editor.engraving.curves import lyric_curves, restruck_notes
from editor.engraving.plugging import OpenRow, Underlay
from editor.engraving.spacing import Spacing
from editor.engraving.system import System
from editor.errors import InvalidInputError
from editor.lyrics.syllable import Lyric
from editor.notation.figure import Figure
from editor.notation.score import Score

DEFAULT_WIDTH = 2100
NARROWEST, WIDEST = 500, 6000
MOST_BARS = 64
"""In one system; more than the widest page holds."""

_ROOM_FOR_NAMES = 1400
_KEY = re.compile(r'sig="(\d)')


class Plate:
    """What engraving needs of a score and never changes, whatever the words. Worth keeping."""

    def __init__(self, score: Score) -> None:
        self.score = score
        self.cut = cut_into_bars(score.mei)
        self.movement_starts = frozenset(bar.number for bar in self.cut.bars if bar.opens)
        self.figures: dict[int, list[Figure]] = defaultdict(list)
        for figure in score.figures:
            self.figures[figure.measure].append(figure)
        self._spacings: dict[tuple[int, ...], Spacing] = {}

    def spacing(self, staves: tuple[int, ...]) -> Spacing:
        if staves not in self._spacings:
            self._spacings[staves] = Spacing(self.score, self.cut, staves)
        return self._spacings[staves]


class Sheet:
    def __init__(
        self, plate: Plate, lyrics: Sequence[Lyric], width: int = DEFAULT_WIDTH, parts: Collection[int] = ()
    ) -> None:
        """``parts`` are the ids of the parts to show; none means all."""
        if not NARROWEST <= width <= WIDEST:
            raise InvalidInputError(f"The width must be from {NARROWEST} to {WIDEST}.")
        self.plate = plate
        self.width = width
        self.underlay = Underlay(plate.score, lyrics)
        self.parts = [part for part in plate.score.parts if part.id in parts] or list(plate.score.parts)
        self.staves = tuple(staff for part in self.parts for staff in part.staves)
        self._bars = plate.cut.bars

    def spans(self, held: Sequence[int] = ()) -> list[Span]:
        """The bars of each system. Systems that start at the ``held`` bars stay, unless too full."""
        count = len(self._bars)
        fill = self._fill()
        starts = sorted(self.plate.movement_starts | {bar for bar in held if 1 <= bar <= count})
        spans = [(first, following - 1) for first, following in pairwise([*starts, count + 1])]
        if held:
            return relieve(spans, fill, self.plate.movement_starts)
        return [span for first, last in spans for span in break_evenly(first, last, fill)]

    def system(self, first: int, last: int, keep: OpenRow | None = None) -> System:
        if not 1 <= first <= last <= len(self._bars) or last - first >= MOST_BARS:
            raise InvalidInputError(f"Bars {first} to {last} are not a system of this score.")
        bars = self._bars[first - 1 : last]
        following = self._bars[last] if last < len(self._bars) and not self._bars[last].opens else None
        rows = tuple(row for row in self.underlay.rows(first, last, keep) if row.staff in self.staves)
        needed = (self._opening(first) + sum(self.plate.spacing(self.staves).widths(first, last, rows))) / 10
        return System(
            bars=bars,
            previous=None if bars[0].opens else self._bars[first - 2],
            following=following,
            staves=self.staves,
            worded=self.underlay.worded,
            labels=self._named(first),
            # A system that is too full is drawn smaller, never with its notes touching.
            width=self.width if needed <= 1.04 * self.width else 50 * math.ceil(needed / 50),
            stretch=following is not None or needed > 0.55 * self.width,
            figures=tuple(
                (figure.element, str(figure.path))
                for number in range(first, last + 1)
                for figure in self.plate.figures[number]
                if figure.staff in self.staves
            ),
            rows=rows,
            curves=lyric_curves(self.underlay, first, last),
            restruck=restruck_notes(self.underlay, first, last + 1),
        )

    def _fill(self) -> Fill:
        count = len(self._bars)
        widths = self.plate.spacing(self.staves).widths(1, count, self.underlay.rows(1, count))
        totals = [0.0, *accumulate(widths)]
        openings = [self._opening(number) for number in range(1, count + 1)]
        return lambda first, last: (
            (openings[first - 1] + totals[last] - totals[first - 1]) / (10 * self.width)
        )

    def _named(self, first: int) -> bool:
        many = len(self.parts) > (1 if self._bars[first - 1].opens else 2)
        return many and self.width >= _ROOM_FOR_NAMES

    def _opening(self, first: int) -> float:
        """The room that margins, names, clef, key and metre take at the start of a system."""
        bar = self._bars[first - 1]
        room = 1150 + 200 * max(map(int, _KEY.findall(bar.setup)), default=0) + (450 if bar.opens else 0)
        if self._named(first):
            room += 400 + 180 * (min(max(len(part.name) for part in self.parts), 16) if bar.opens else 4)
        return room
