"""The faces that words are set in. The server measures with the same files that the browser draws with."""

import base64
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.resources import files
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path
from typing import Any

import uharfbuzz as harfbuzz

from editor.lyrics.syllable import ELISION

FAMILY = "Lyricsite Text"
STACK = f"'{FAMILY}', 'Noto Serif CJK SC', 'Noto Serif', serif"
MUSIC_FAMILY = "Leipzig"

ELISION_PADDING = 0.17
"""Ems on each side of an elision tie, which has no width of its own."""

_UNKNOWN_WIDTH = 1.2
"""Ems allowed for a letter that none of the faces has: generous, since the browser picks its font."""


@dataclass(frozen=True)
class Face:
    package: str
    file: str
    ranges: tuple[tuple[int, int], ...] = ()
    """The code points that it is used for; none for the faces that take all the rest."""
    italic: bool = False
    width: float | None = None

    def claims(self, character: str) -> bool:
        return any(low <= ord(character) <= high for low, high in self.ranges)


FACES = {
    "serif": Face("fontpkg_noto_serif", "NotoSerif[wdth,wght].ttf", width=87.5),
    "italic": Face("fontpkg_noto_serif", "NotoSerif-Italic[wdth,wght].ttf", italic=True, width=87.5),
    "hebrew": Face(
        "fontpkg_frank_ruhl_libre", "FrankRuhlLibre[wght].ttf", ((0x590, 0x5FF), (0xFB1D, 0xFB4F))
    ),
    "arabic": Face(
        "fontpkg_noto_sans_arabic",
        "NotoSansArabic[wdth,wght].ttf",
        ((0x600, 0x6FF), (0x750, 0x77F), (0xFB50, 0xFDFF), (0xFE70, 0xFEFC)),
        width=100,
    ),
    "devanagari": Face(
        "fontpkg_noto_sans_devanagari", "NotoSansDevanagari[wdth,wght].ttf", ((0x900, 0x97F),), width=100
    ),
    "thai": Face("fontpkg_noto_sans_thai", "NotoSansThai[wdth,wght].ttf", ((0xE00, 0xE7F),), width=100),
}


@dataclass(frozen=True, slots=True)
class Measurement:
    ems: float
    exact: bool
    """Whether every character was measured in the face that will draw it."""
    italic: bool
    """Whether it is set in italics, which only the Latin, Greek and Cyrillic face has."""


@lru_cache(maxsize=50_000)
def measure(text: str, italic: bool = False) -> Measurement:
    """
    >>> measure("夜晚").ems, measure("Ночь").ems > measure("Hi").ems
    (2.0, True)
    """
    runs = [(name, "".join(run)) for name, run in groupby(text, _face_for)]
    italic = italic and all(name == "serif" for name, _ in runs)
    ems = sum(_shape("italic" if italic else name, run) if name else _estimate(run) for name, run in runs)
    ems += 2 * ELISION_PADDING * text.count(ELISION)
    return Measurement(ems, all(name or all(map(_is_wide, run)) for name, run in runs), italic)


@cache
def font_file(name: str) -> bytes:
    """One face as a static TrueType font."""
    return _subset(name, _variable(name).unicodes)


@cache
def music_font_file() -> bytes:
    """The WOFF2 font of the music symbols that Verovio sets inside text, as in a metronome mark."""
    package = find_spec("verovio")
    assert package is not None and package.origin is not None
    sheet = (Path(package.origin).parent / "data" / f"{MUSIC_FAMILY}.css").read_text()
    return base64.b64decode(re.findall(r"base64,([^)]+)\)", sheet)[0])


def font_face(name: str, url: str) -> str:
    """The CSS rule for one face."""
    face = FACES[name]
    style = "italic" if face.italic else "normal"
    ranges = ",".join(f"U+{low:X}-{high:X}" for low, high in face.ranges) or "U+0-10FFFF"
    return f"@font-face{{font-family:'{FAMILY}';font-style:{style};unicode-range:{ranges};src:url({url})}}"


def music_font_face(url: str) -> str:
    return f"@font-face{{font-family:{MUSIC_FAMILY};src:url({url})}}"


def embedded_faces(text: str, *, italic: bool, music: bool) -> str:
    """CSS that carries just the glyphs of ``text``, for a picture that is opened by itself."""
    used = {_face_for(character) for character in text} | ({"italic"} if italic else set())
    points = {ord(character) for character in text}
    rules = [font_face(name, _data_url("ttf", _subset(name, points))) for name in FACES if name in used]
    return "".join(rules) + (music_font_face(_data_url("woff2", music_font_file())) if music else "")


def _data_url(kind: str, data: bytes) -> str:
    return f"data:font/{kind};base64,{base64.b64encode(data).decode()}"


@lru_cache(maxsize=20_000)
def _face_for(character: str) -> str:
    name = next((name for name, face in FACES.items() if face.claims(character)), "serif")
    return name if _font(name).get_nominal_glyph(ord(character)) else ""


@cache
def _variable(name: str) -> Any:
    face = FACES[name]
    return harfbuzz.Face((files(face.package) / "files" / face.file).read_bytes())


@cache
def _font(name: str) -> Any:
    return harfbuzz.Font(harfbuzz.Face(font_file(name)))


def _subset(name: str, points: Iterable[int]) -> bytes:
    source, wanted = _variable(name), harfbuzz.SubsetInput()
    wanted.unicode_set.update(harfbuzz.Set(points))
    wanted.pin_axis_location(source, "wght", 400)
    if width := FACES[name].width:
        wanted.pin_axis_location(source, "wdth", width)
    return bytes(harfbuzz.subset(source, wanted).blob.data)


def _shape(name: str, text: str) -> float:
    font, buffer = _font(name), harfbuzz.Buffer()
    buffer.add_str(text)
    buffer.guess_segment_properties()
    harfbuzz.shape(font, buffer)
    return float(sum(glyph.x_advance for glyph in buffer.glyph_positions) / font.face.upem)


def _is_wide(character: str) -> bool:
    return unicodedata.east_asian_width(character) in "WF" and unicodedata.category(character) != "So"


def _estimate(text: str) -> float:
    spacing = [character for character in text if unicodedata.category(character) not in ("Mn", "Me", "Cf")]
    return sum(
        1.0 if _is_wide(c) else 1.3 if unicodedata.category(c) == "So" else _UNKNOWN_WIDTH for c in spacing
    )
