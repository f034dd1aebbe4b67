"""Reading order: verse 1, then verse 2, then the chorus that they share."""

from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from dataclasses import replace

from editor.lyrics import gaps
from editor.lyrics.refrains import Cursor
from editor.lyrics.strands import strands
from editor.lyrics.syllable import Lyric, Syllable
from editor.notation.score import Score

SHORTEST_CHORUS = 4
LONGEST_OVERHANG = 3
"""Syllables by which the first verse may outlast the others and still be the same verse."""


def sung_syllables(score: Score, lyric: Lyric) -> list[Syllable]:
    """A whole lyric as it is read, singer by singer, with its gaps as they are stored."""
    ordered = []
    for strand in strands(score, lyric.syllables):
        stored = {(syllable.path, syllable.line): syllable for syllable in strand.syllables}
        ordered += [
            stored[each.path, each.line] for each in in_reading_order(score, strand.syllables) if each.text
        ]
    return ordered


def in_reading_order(score: Score, syllables: Sequence[Syllable]) -> list[Syllable]:
    """Reorder one strand or voice, which comes by moment and line.

    The refrain signs that were typed decide, as long as they still account for every syllable.
    Otherwise they are replaced by signs that do.
    """
    kept = [each for each in syllables if each.text or each.before or each.after or each.surplus]
    return _as_signed(score, kept) or _with_new_signs(score, kept)


def _as_signed(score: Score, syllables: Sequence[Syllable]) -> list[Syllable] | None:
    lines: dict[int, deque[Syllable]] = defaultdict(deque)
    for syllable in syllables:
        lines[syllable.line].append(syllable)
    places = {path for syllable in syllables for path in (syllable.path, syllable.end) if path}
    rank = {path: index for index, path in enumerate(sorted(places, key=score.moment))}
    cursor = Cursor()
    # Only the very first syllable can have a % before it, and so start on a lower line.
    first = next((line[0] for line in lines.values() if "%" in gaps.signs(line[0].before)), None)
    ordered: list[Syllable] = []
    while len(ordered) < len(syllables):
        line = lines[first.line if first and not ordered else cursor.line]
        if not line:
            return None
        syllable = line.popleft()
        if not _follow(cursor, syllable.before) or cursor.line != syllable.line:
            return None
        if syllable.text:
            if rank[syllable.path] < cursor.note:
                return None
            cursor.note = rank[syllable.end or syllable.path] + 1
        if not _follow(cursor, syllable.after):
            return None
        ordered.append(syllable)
    return None if cursor.depth else ordered


def _follow(cursor: Cursor, gap: str) -> bool:
    for sign in gaps.signs(gap):
        if sign != "[" and not cursor.depth:
            return False
        cursor.follow(sign)
    return True


def _with_new_signs(score: Score, syllables: Sequence[Syllable]) -> list[Syllable]:
    bare = [
        replace(each, before=_bare(each.before), after=_bare(each.after))
        if each.before or each.after
        else each
        for each in syllables
    ]
    for start, stop in list(_refrains(score, bare)):
        verses = sorted(bare[start:stop], key=lambda syllable: syllable.line)
        verses[0] = replace(verses[0], before=verses[0].before + "[" + "% " * (verses[0].line - 1))
        for index in range(1, len(verses)):
            above, below = verses[index - 1 : index + 1]
            if below.line > above.line:
                signs = ("\n" if above.join == "\n" else " ") + " ".join("%" * (below.line - above.line))
                verses[index - 1] = replace(above, after=above.after + signs)
                verses[index] = replace(below, before=below.before or " ")
        verses[-1] = replace(verses[-1], after=verses[-1].after + "]")
        bare[start:stop] = verses
    return bare


def _bare(gap: str) -> str:
    """Without its signs, or the single space that stood beside one."""
    rest = gaps.without_signs(gap)
    return "" if rest == " " else rest


def _refrains(score: Score, syllables: Sequence[Syllable]) -> Iterator[tuple[int, int]]:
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
        if previous.text and previous.ends_word and score.moment(previous.end or previous.path) < opening:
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
