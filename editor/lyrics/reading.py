"""Reading order: verse 1, then verse 2, then the chorus that they share."""

from collections.abc import Iterator, Sequence

from editor.lyrics.strands import strands
from editor.lyrics.syllable import Lyric, Syllable
from editor.notation.score import Score

SHORTEST_CHORUS = 4
LONGEST_OVERHANG = 3
"""Syllables by which the first verse may outlast the others and still be the same verse."""


def sung_syllables(score: Score, lyric: Lyric) -> list[Syllable]:
    """A whole lyric as it is read, singer by singer."""
    sung = [syllable for syllable in lyric.syllables if syllable.text]
    return [
        syllable for strand in strands(score, sung) for syllable in in_reading_order(score, strand.syllables)
    ]


def in_reading_order(score: Score, syllables: Sequence[Syllable]) -> list[Syllable]:
    """Reorder one strand, which comes by moment and line."""
    ordered = list(syllables)
    for start, stop in refrains(score, syllables):
        ordered[start:stop] = sorted(syllables[start:stop], key=lambda syllable: syllable.line)
    return ordered


def refrains(score: Score, syllables: Sequence[Syllable]) -> Iterator[tuple[int, int]]:
    """The slices of a strand that are sung once for each line."""
    deeper = [index for index, syllable in enumerate(syllables) if syllable.line > 1]
    floor, first, reach = 0, 0, None
    for count, index in enumerate(deeper):
        held_to = score.moment(syllables[index].end or syllables[index].path)
        reach = max(reach or held_to, held_to)
        following = deeper[count + 1] if count + 1 < len(deeper) else len(syllables)
        stop = index + 1
        while stop < following and score.moment(syllables[stop].path) <= reach:
            stop += 1
        chorus = (
            _chorus_start(syllables, stop, following, count + 1 - first)
            if syllables[index].ends_phrase
            else None
        )
        if chorus is not None or following == len(syllables):
            stop = following if chorus is None else chorus
            yield _refrain_start(score, syllables, deeper[first], floor), stop
            floor, first = stop, count + 1


def _refrain_start(score: Score, syllables: Sequence[Syllable], start: int, floor: int) -> int:
    """Reach back over the first line's word or melisma that is under way."""
    opening = score.moment(syllables[start].path)
    while start > floor:
        previous = syllables[start - 1]
        if previous.ends_word and score.moment(previous.end or previous.path) < opening:
            break
        start -= 1
    return start


def _chorus_start(syllables: Sequence[Syllable], stop: int, following: int, verse_length: int) -> int | None:
    """Where the first line, going on alone, becomes a chorus rather than the rest of its verse.

    A second verse that is much shorter than what follows is unfinished, or only an alternative reading.
    """
    if following - stop < SHORTEST_CHORUS or 4 * verse_length < following - stop:
        return None
    last = next((index for index in range(stop - 1, -1, -1) if syllables[index].line == 1), None)
    if last is None or syllables[last].ends_phrase:
        return stop
    overhang = range(stop, min(stop + LONGEST_OVERHANG, following - SHORTEST_CHORUS))
    return next((index + 1 for index in overhang if syllables[index].ends_phrase), None)
