"""A lyric file states a melisma as a count of notes, with one ``_`` or ``-`` for each."""

from collections.abc import Iterator
from itertools import islice, takewhile

from editor.notation.path import FigurePath
from editor.notation.score import Score


def count_held(score: Score, start: FigurePath, end: FigurePath) -> int:
    last = score.place_in_voice(end)
    return sum(
        1 for _ in takewhile(lambda path: score.place_in_voice(path) <= last, _notes_after(score, start))
    )


def held_for(score: Score, start: FigurePath, count: int) -> FigurePath | None:
    held = list(islice(_notes_after(score, start), count))
    return held[-1] if held else None


def _notes_after(score: Score, start: FigurePath) -> Iterator[FigurePath]:
    """As in markup, tied notes count, and rests and grace notes do not."""
    voice = score.voices[start.voice]
    for place in range(score.place_in_voice(start) + 1, len(voice)):
        if voice[place].kind != "rest" and not voice[place].grace:
            yield voice[place].path
