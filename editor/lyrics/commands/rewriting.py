"""What every command that rewrites a run of syllables has to get right."""

from collections.abc import Sequence
from dataclasses import replace

from editor.lyrics.operations import Operation, Slot, difference
from editor.lyrics.syllable import Lyric, Syllable


def rewrite(lyric: Lyric, old: Sequence[Syllable], new: Sequence[Syllable]) -> list[Operation]:
    """Replace the sung words of a run, and keep the unsung text that stands in it.

    What came before the run's first syllable stays before it, and what followed its last stays after.
    """
    stored = {(syllable.path, syllable.line): syllable for syllable in lyric.syllables}
    was = [_with_gaps(syllable, stored.get((syllable.path, syllable.line))) for syllable in old]
    now = {(each.path, each.line): _with_gaps(each, stored.get((each.path, each.line))) for each in new}
    for syllable in was:
        if syllable.before or syllable.after:
            now.setdefault(
                (syllable.path, syllable.line), _with_gaps(Syllable(syllable.path, syllable.line), syllable)
            )
    if was and new:
        for side, source, target in (("before", was[0], new[0]), ("after", was[-1], new[-1])):
            here, there = (source.path, source.line), (target.path, target.line)
            if (gap := getattr(source, side)) and here != there and source.line == target.line:
                now[here] = _with_gap(now[here], side, "")
                now[there] = _with_gap(now[there], side, gap + getattr(now[there], side))
    kept = [each for each in now.values() if each.text or each.before or each.after or each.surplus]
    return difference(lyric.id, was, kept)


def slot_of(lyric: Lyric, syllable: Syllable) -> Slot:
    return Slot(lyric.id, syllable.path, syllable.line)


def _with_gaps(syllable: Syllable, stored: Syllable | None) -> Syllable:
    return replace(syllable, before=stored.before, after=stored.after) if stored else syllable


def _with_gap(syllable: Syllable, side: str, gap: str) -> Syllable:
    return replace(syllable, before=gap) if side == "before" else replace(syllable, after=gap)
