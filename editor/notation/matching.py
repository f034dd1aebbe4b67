"""Carrying paths over to a corrected score, so that what pointed at a note still does."""

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count, pairwise
from typing import TypeVar

from editor.notation.alignment import align
from editor.notation.figure import Figure
from editor.notation.path import FigurePath, Voice
from editor.notation.score import Score

Key = TypeVar("Key", bound=Hashable)

_WIDEST_TRANSPOSITION = 24


@dataclass(frozen=True)
class Matched:
    score: Score
    """The new score, with the old paths on the figures that remain and unused ones on the rest."""
    semitones: int
    """By which the first part was transposed."""
    bars_added: tuple[str, ...]
    bars_removed: tuple[str, ...]
    """Their labels, each in its own score."""
    changed: tuple[FigurePath, ...]
    """Figures that remain, with another pitch or length."""
    added: tuple[FigurePath, ...]
    gone: tuple[FigurePath, ...]


def carry_paths(old: Score, new: Score, retired: Collection[FigurePath] = ()) -> Matched:
    """``retired`` are the paths of still earlier scores, which must not come to mean another note."""
    parts = _pair_parts(old, new)
    shifts = {part: _transposition(_of_part(old, was), _of_part(new, part)) for part, was in parts.items()}
    before = _bars(old, {was: (was, 0) for was in parts.values()})
    after = _bars(new, {part: (was, shifts[part]) for part, was in parts.items()})
    bars = {j + 1: i + 1 for i, j in align(before, after, _bar_likeness)}
    voices = _pair_voices(old, new, parts, bars, shifts)
    old_runs, kept, changed = _runs(old), {}, []
    for (voice, bar), run in _runs(new).items():
        was = old_runs.get((voices[voice], bars[bar]), []) if voice in voices and bar in bars else []
        moved = [
            replace(figure, pitches=tuple(p - shifts.get(voice.part, 0) for p in figure.pitches))
            for figure in run
        ]
        for i, j in align(was, moved, _figure_likeness):
            kept[run[j].path] = was[i].path
            if (was[i].pitches, was[i].duration) != (moved[j].pitches, moved[j].duration):
                changed.append(was[i].path)
    used = {*retired, *(figure.path for figure in old.figures)}
    score = _renamed(new, _all_paths(old, new, kept, parts, bars, voices, used))
    return Matched(
        score,
        next(iter(shifts.values()), 0),
        bars_added=tuple(each.label for bar, each in enumerate(new.measures, 1) if bar not in bars),
        bars_removed=tuple(
            old.measures[bar].label for bar in range(len(old.measures)) if bar + 1 not in set(bars.values())
        ),
        changed=tuple(changed),
        added=tuple(figure.path for figure in score.figures if figure.path not in old),
        gone=tuple(figure.path for figure in old.figures if figure.path not in score),
    )


def _of_part(score: Score, part: int) -> list[Figure]:
    return [figure for figure in score.figures if figure.path.part == part]


def _runs(score: Score) -> dict[tuple[Voice, int], list[Figure]]:
    runs: dict[tuple[Voice, int], list[Figure]] = defaultdict(list)
    for figure in score.figures:
        runs[figure.path.voice, figure.measure].append(figure)
    return runs


def _pair_parts(old: Score, new: Score) -> dict[int, int]:
    """The old id of each new part: by its rhythms and melodic steps, which transposition leaves alone, and by name."""

    def habits(score: Score, part: int) -> Counter[Hashable]:
        notes = [figure for figure in _of_part(score, part) if figure.pitches]
        return Counter((a.duration, b.duration, b.pitches[-1] - a.pitches[-1]) for a, b in pairwise(notes))

    likeness = {}
    was = {part: habits(old, part.id) for part in old.parts}
    for place, part in enumerate(new.parts):
        own = habits(new, part.id)
        for old_place, (other, theirs) in enumerate(was.items()):
            shared = (own & theirs).total() / max((own | theirs).total(), 1)
            likeness[part.id, other.id] = (
                shared + 0.5 * (part.name == other.name) + 0.01 * (place == old_place) + 0.001
            )
    return _best_pairs(likeness)


def _best_pairs(likeness: dict[tuple[Key, Key], float]) -> dict[Key, Key]:
    pairs: dict[Key, Key] = {}
    for new, old in sorted(likeness, key=lambda pair: -likeness[pair]):
        if new not in pairs and old not in pairs.values():
            pairs[new] = old
    return pairs


def _transposition(old: Sequence[Figure], new: Sequence[Figure]) -> int:
    was, now = (
        Counter((f.offset, f.duration, pitch) for f in figures for pitch in f.pitches)
        for figures in (old, new)
    )

    def agreement(shift: int) -> int:
        return sum(
            min(times, was[offset, length, pitch - shift]) for (offset, length, pitch), times in now.items()
        )

    return max(sorted(range(-_WIDEST_TRANSPOSITION, _WIDEST_TRANSPOSITION + 1), key=abs), key=agreement)


def _bars(score: Score, parts: dict[int, tuple[int, int]]) -> list[frozenset[int]]:
    """What each bar holds, as hashes: every figure once by its rhythm, and once with its pitches."""
    bars: list[set[int]] = [set() for _ in score.measures]
    for figure in score.figures:
        if figure.path.part in parts:
            part, shift = parts[figure.path.part]
            rhythm = part, figure.offset, figure.duration, figure.kind == "rest"
            bars[figure.measure - 1] |= {
                hash(rhythm),
                hash((rhythm, *(pitch - shift for pitch in figure.pitches), 0)),
            }
    return [frozenset(bar) for bar in bars]


def _bar_likeness(old: frozenset[int], new: frozenset[int]) -> float:
    """Even a bar with nothing in common is the same bar rewritten, if it stands in the same place."""
    shared = len(old & new)
    return 0.05 + (shared / max(len(old) + len(new) - shared, 1)) ** 2


def _pair_voices(
    old: Score, new: Score, parts: dict[int, int], bars: dict[int, int], shifts: dict[int, int]
) -> dict[Voice, Voice]:
    """Layers are numbered by order, so one added voice can renumber the others."""
    was = {
        voice: {(f.measure, f.offset, f.pitches) for f in figures} for voice, figures in old.voices.items()
    }
    likeness = {}
    for voice, figures in new.voices.items():
        shift = shifts.get(voice.part, 0)
        own = {(bars.get(f.measure), f.offset, tuple(pitch - shift for pitch in f.pitches)) for f in figures}
        for other in (each for each in was if each.part == parts.get(voice.part)):
            if like := len(own & was[other]) + 0.5 * (voice.layer == other.layer):
                likeness[voice, other] = like
    return _best_pairs(likeness)


def _figure_likeness(old: Figure, new: Figure) -> float:
    if (old.kind == "rest") != (new.kind == "rest") or old.grace != new.grace:
        return 0
    same_pitch = bool(set(old.pitches) & set(new.pitches))
    return (2 * (old.offset == new.offset) + 2 * same_pitch) * (1.25 if old.duration == new.duration else 1)


def _all_paths(
    old: Score,
    new: Score,
    kept: dict[FigurePath, FigurePath],
    parts: dict[int, int],
    bars: dict[int, int],
    voices: dict[Voice, Voice],
    used: set[FigurePath],
) -> dict[FigurePath, FigurePath]:
    """A new figure takes the ids of its part, bar and layer where those remain, and unused ones otherwise."""
    part_ids, measure_ids, layer_ids = (_unused(path[step] for path in used) for step in range(3))
    part_of = defaultdict(lambda: next(part_ids), parts)
    old_bars = {figure.measure: figure.path.measure for figure in old.figures}
    bar_of = defaultdict(
        lambda: next(measure_ids), {bar: old_bars[was] for bar, was in bars.items() if was in old_bars}
    )
    layer_of = defaultdict(lambda: next(layer_ids), {voice: was.layer for voice, was in voices.items()})
    highest: dict[tuple[int, ...], int] = defaultdict(int)
    for path in used:
        highest[path[:3]] = max(highest[path[:3]], path.figure)
    paths = dict(kept)
    for figure in new.figures:
        if figure.path not in paths:
            home = part_of[figure.path.part], bar_of[figure.measure], layer_of[figure.path.voice]
            highest[home] += 1
            paths[figure.path] = FigurePath(*home, highest[home])
    return paths


def _unused(numbers: Iterable[int]) -> Iterator[int]:
    return count(max(numbers, default=0) + 1)


def _renamed(score: Score, paths: dict[FigurePath, FigurePath]) -> Score:
    ids = {path.part: renamed.part for path, renamed in paths.items()}
    spare = _unused(ids.values())
    figures = (
        replace(f, path=paths[f.path], slurs_to=tuple(paths[end] for end in f.slurs_to))
        for f in score.figures
    )
    return replace(
        score,
        parts=tuple(replace(part, id=ids.get(part.id) or next(spare)) for part in score.parts),
        figures=tuple(figures),
    )
