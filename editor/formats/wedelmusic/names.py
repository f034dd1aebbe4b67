"""What a part file calls clefs, keys and note values.

The paper shows ``TREBLE``, ``DOM`` (Do major), ``D1_8`` and ``END``. The other names follow their pattern.
"""

from typing import NamedTuple


class Clef(NamedTuple):
    shape: str
    line: int
    octaves_down: int = 0

    @property
    def bottom(self) -> int:
        """The bottom line of the staff, in steps up from the C of octave 0.

        >>> divmod(CLEFS["TREBLE"].bottom, 7)
        (4, 2)
        """
        return {"G": 32, "C": 28, "F": 24}[self.shape] - 2 * (self.line - 1) - 7 * self.octaves_down


STEPS = "cdefgab"
CLEFS = {
    "TREBLE": Clef("G", 2),
    "TREBLE8": Clef("G", 2, 1),
    "SOPRANO": Clef("C", 1),
    "MEZZOSOPRANO": Clef("C", 2),
    "ALTO": Clef("C", 3),
    "TENOR": Clef("C", 4),
    "BARITONE": Clef("F", 3),
    "BASS": Clef("F", 4),
    "BASS8": Clef("F", 4, 1),
}
_BY_FIFTHS = [
    f"{name}{sign}" for sign in ("b", "", "d") for name in ("FA", "DO", "SOL", "RE", "LA", "MI", "SI")
]
MAJOR_KEYS = {fifths: f"{_BY_FIFTHS[fifths + 8]}M" for fifths in range(-7, 8)}
KEYS = {name: fifths for fifths, name in MAJOR_KEYS.items()} | {
    f"{_BY_FIFTHS[fifths + 11]}m": fifths for fifths in range(-7, 8)
}
DURATIONS = {"D4": "long", "D2": "breve", "D1": "1"} | {
    f"D1_{2**power}": str(2**power) for power in range(1, 9)
}
ACCIDENTALS = {"DFLAT": "ff", "FLAT": "f", "NATURAL": "n", "SHARP": "s", "DSHARP": "x"}
ALTERATIONS = dict(enumerate(ACCIDENTALS, -2))
BARLINES = {
    "SINGLE": "single",
    "DOUBLE": "dbl",
    "END": "end",
    "STARTREFRAIN": "rptstart",
    "ENDREFRAIN": "rptend",
    "ENDSTARTREFRAIN": "rptboth",
    "INVISIBLE": "invis",
}
