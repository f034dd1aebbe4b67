"""The score document: a score and its lyrics as the JSON that programs read."""

from collections.abc import Iterable
from typing import Any

from editor.lyrics.operations import DEFAULTS, fields_of
from editor.lyrics.reading import sung_syllables
from editor.lyrics.syllable import Lyric, Syllable
from editor.notation.score import Score

_ALWAYS = ("text", "join", "end", "label")


def score_document(score: Score, lyrics: Iterable[Lyric]) -> dict[str, Any]:
    numbers = {part.id: number for number, part in enumerate(score.parts, 1)}
    return {
        "title": score.title,
        "composer": score.composer,
        "parts": [{"part": numbers[part.id], "name": part.name} for part in score.parts],
        "figures": [
            {
                "path": str(figure.path),
                "part": numbers[figure.path.part],
                "measure": figure.measure,
                "offset": str(figure.offset),
                "duration": str(figure.duration),
                "kind": figure.kind,
                "pitches": list(figure.pitches),
                "grace": figure.grace,
                "tied": figure.tied,
            }
            for figure in score.figures
        ],
        "lyrics": [lyric_document(score, lyric) for lyric in lyrics],
    }


def lyric_document(score: Score, lyric: Lyric) -> dict[str, Any]:
    stranded = [_syllable(each) for each in lyric.syllables if each.text and each.path not in score]
    sung = [_syllable(each) for each in sung_syllables(score, lyric)]
    return {**lyric_heading(lyric), "syllables": sung} | ({"stranded": stranded} if stranded else {})


def lyric_heading(lyric: Lyric) -> dict[str, Any]:
    """A lyric without its syllables. One that is not stored has no id."""
    return ({"id": lyric.id} if lyric.id else {}) | {
        "language": lyric.language,
        "name": lyric.name,
        "on_rests": lyric.on_rests,
        "on_grace": lyric.on_grace,
        "place": lyric.place,
    }


def _syllable(syllable: Syllable) -> dict[str, Any]:
    fields = {n: value for n, value in fields_of(syllable).items() if n in _ALWAYS or value != DEFAULTS[n]}
    return {"path": str(syllable.path), "line": syllable.line, **fields}
