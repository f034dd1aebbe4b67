"""Verses: the lines of a lyric, part by part, as things that can be moved to another lyric."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from editor.lyrics.reading import sung_syllables
from editor.lyrics.syllable import Lyric, Syllable
from editor.notation.score import Score


class Verse(NamedTuple):
    lyric: str
    part: int
    line: int


def verses(score: Score, lyric: Lyric) -> dict[Verse, list[Syllable]]:
    found: dict[Verse, list[Syllable]] = defaultdict(list)
    for syllable in sung_syllables(score, lyric):
        found[Verse(lyric.id, syllable.path.part, syllable.line)].append(syllable)
    return {verse: found[verse] for verse in sorted(found, key=lambda v: (score.part_number(v.part), v.line))}


def regroup(lyrics: Sequence[Lyric], moves: Mapping[Verse, tuple[str, int]]) -> dict[str, list[Syllable]]:
    """The syllables of each lyric once verses have moved, each to a lyric and a wished-for line.

    Wherever a verse came or went, lines are numbered again from 1, so that none lands on another.
    """
    held: dict[Verse, list[Syllable]] = defaultdict(list)
    for lyric in lyrics:
        for syllable in lyric.syllables:
            held[Verse(lyric.id, syllable.path.part, syllable.line)].append(syllable)
    moved = {verse: to for verse, to in moves.items() if verse in held and to != (verse.lyric, verse.line)}
    stirred = {(lyric, verse.part) for verse, to in moved.items() for lyric in (verse.lyric, to[0])}
    groups: dict[tuple[str, int], list[tuple[int, bool, Verse]]] = defaultdict(list)
    for verse in held:
        target, line = moved.get(verse, (verse.lyric, verse.line))
        groups[target, verse.part].append((line, verse in moved, verse))
    result: dict[str, list[Syllable]] = {lyric.id: [] for lyric in lyrics}
    for (target, part), members in groups.items():
        for number, (line, _, verse) in enumerate(sorted(members), 1):
            result[target] += [
                replace(s, line=number if (target, part) in stirred else line) for s in held[verse]
            ]
    return result
