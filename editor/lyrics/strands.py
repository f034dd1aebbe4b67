"""Strands: the runs of words that a lyric's singers sing, one after another."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from editor.lyrics.syllable import Syllable
from editor.notation.path import FigurePath, Voice
from editor.notation.score import Score


@dataclass(frozen=True)
class Strand:
    voice: Voice
    """Where most of it stands. It may stray into another voice of the part for a few notes."""
    syllables: tuple[Syllable, ...]
    """By moment, then by line, with melismas cut where the next syllable starts."""


def by_voice(score: Score, syllables: Iterable[Syllable]) -> dict[Voice, list[Syllable]]:
    """Each voice's syllables by moment and line, melismas cut. Those whose note is gone are left out."""
    found: dict[Voice, list[Syllable]] = defaultdict(list)
    for syllable in syllables:
        if syllable.path in score:
            found[syllable.path.voice].append(syllable)
    return {
        voice: _cut_melismas(score, _in_time(score, found[voice])) for voice in score.voices if voice in found
    }


def strands(score: Score, syllables: Iterable[Syllable]) -> list[Strand]:
    """One strand for each part, and one more for each further voice that sings at the same time."""
    leads: dict[int, Voice] = {}
    runs: dict[Voice, list[Syllable]] = {}
    for voice, own in by_voice(score, syllables).items():
        lead = leads.setdefault(voice.part, voice)
        if lead == voice:
            runs[voice] = own
            continue
        clashing = _clashing_measures(score, runs[lead], own)
        apart = [syllable for syllable in own if score.figure(syllable.path).measure in clashing]
        if 2 * len(apart) > len(own):
            runs[voice] = own
            continue
        runs[lead] += [syllable for syllable in own if score.figure(syllable.path).measure not in clashing]
        if apart:
            runs[voice] = apart
    return [Strand(voice, tuple(_in_time(score, run))) for voice, run in runs.items()]


def _in_time(score: Score, syllables: Iterable[Syllable]) -> list[Syllable]:
    return sorted(syllables, key=lambda syllable: (score.moment(syllable.path), syllable.line))


def _clashing_measures(score: Score, lead: Sequence[Syllable], other: Sequence[Syllable]) -> set[int]:
    sounding = defaultdict(list)
    for syllable in lead:
        figure = score.figure(syllable.path)
        sounding[figure.measure, syllable.line].append(figure)
    clashing = set()
    for syllable in other:
        own = score.figure(syllable.path)
        if any(map(own.overlaps, sounding[own.measure, syllable.line])):
            clashing.add(own.measure)
    return clashing


def _cut_melismas(score: Score, syllables: Sequence[Syllable]) -> list[Syllable]:
    next_on_line: dict[int, int] = {}
    cut = []
    for syllable in reversed(syllables):
        if syllable.end is not None:
            end = _end_within(score, syllable, next_on_line.get(syllable.line)) if syllable.text else None
            syllable = syllable if end == syllable.end else replace(syllable, end=end)
        if syllable.text:
            next_on_line[syllable.line] = score.place_in_voice(syllable.path)
        cut.append(syllable)
    return cut[::-1]


def _end_within(score: Score, syllable: Syllable, stop: int | None) -> FigurePath | None:
    if syllable.end is None or syllable.end not in score:
        return None
    figures = score.voices[syllable.path.voice]
    stop = len(figures) if stop is None else stop
    if syllable.end.voice == syllable.path.voice and score.place_in_voice(syllable.end) < stop:
        return syllable.end if score.moment(syllable.end) > score.moment(syllable.path) else None
    reach = score.moment(syllable.end)[:3]
    held = figures[score.place_in_voice(syllable.path) + 1 : stop]
    notes = [f.path for f in held if f.kind != "rest" and score.moment(f.path)[:3] <= reach]
    return notes[-1] if notes else None
