"""Several lyrics side by side: lines that are sung to the same notes stand level."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import groupby, pairwise

from editor.export.printing.blanks import Blanks
from editor.export.printing.lines import Line, heading_line, lines_of
from editor.lyrics import gaps
from editor.lyrics.poem import poems, unsung
from editor.lyrics.rows import Row, poem_rows
from editor.lyrics.syllable import Lyric, Syllable, plain_words
from editor.notation.score import Score

Cells = list[list[Line]]
"""One row of a table: the lines of each column."""
_Place = tuple[int, int, Fraction]
"""Verse line, bar and offset. The voice is no part of it, since a translation may stand on another."""


@dataclass
class _Band:
    places: set[_Place]
    above: dict[int, list[Line]] = field(default_factory=dict)
    """By column, the unsung lines that come first."""
    sung: dict[int, list[Line]] = field(default_factory=dict)
    opens_stanza: bool = False


def levelled(score: Score, lyrics: Sequence[Lyric], blanks: Blanks) -> list[list[Cells]]:
    """The rows of each stanza."""
    # Line ends that someone typed are better than any that are guessed from the phrases.
    model = poem_rows(score, next(filter(_has_line_ends, lyrics), lyrics[0]))
    bands: list[_Band] = []
    for column, lyric in enumerate(lyrics):
        rows = poem_rows(score, lyric if _has_line_ends(lyric) else _broken_like(score, lyric, model))
        voices = _different_voices(rows)
        start = 0
        for names, own in voices:
            singers = ", ".join(score.voice_name(row.voice) for row in names)
            heading = [Line(), heading_line(singers, blanks)] if len(voices) > 1 else []
            for previous, row in zip([None, *own], own, strict=False):
                start = _band_for(bands, start, {_place(score, each) for each in row.syllables})
                above, sung = _row_lines(score, lyric, row, previous, blanks)
                band = bands[start]
                if column in band.sung:
                    band.sung[column] += [line for line in above if line.runs] + sung
                else:
                    band.above[column], band.sung[column] = ([] if previous else heading) + above, sung
                    band.opens_stanza |= row.opens_stanza
            start += 1
    return [stanza for stanza in _stanzas(bands, range(len(lyrics))) if stanza]


def _place(score: Score, syllable: Syllable) -> _Place:
    figure = score.figure(syllable.path)
    return syllable.line, figure.measure, figure.offset


def _has_line_ends(lyric: Lyric) -> bool:
    """Other than one at the end of each verse."""
    verses = {(each.path.part, each.line) for each in lyric.syllables}
    return sum(each.join == "\n" for each in lyric.syllables) > len(verses)


def _broken_like(score: Score, lyric: Lyric, model: Sequence[Row]) -> Lyric:
    """With a line end after the last word that starts under each row of the model."""
    ends = set()
    for voice, rows in groupby(poem_rows(score, lyric), lambda row: row.voice):
        guide = [row for row in model if row.voice == voice] or [
            row for row in model if row.voice == model[0].voice
        ]
        starts = sorted(_place(score, row.syllables[0]) for row in guide)
        verses = defaultdict(list)
        for syllable in (each for row in rows for each in row.sung):
            verses[syllable.line].append(syllable)
        for verse in verses.values():
            under = bisect_right(starts, _place(score, verse[0]))
            for syllable, following in pairwise(verse):
                reached = bisect_right(starts, _place(score, following))
                if syllable.ends_word and reached != under:
                    ends.add((syllable.path, syllable.line))
                    under = reached
    syllables = (replace(s, join="\n") if (s.path, s.line) in ends else s for s in lyric.syllables)
    return replace(lyric, syllables=tuple(syllables))


def _different_voices(rows: Sequence[Row]) -> list[tuple[list[Row], list[Row]]]:
    """For each different set of words, the first row of every voice that sings it, and its rows."""
    found: dict[str, tuple[list[Row], list[Row]]] = {}
    for _, run in groupby(rows, lambda row: row.voice):
        own = list(run)
        words = " ".join(plain_words(each for row in own for each in row.sung).split())
        found.setdefault(words, ([], own))[0].append(own[0])
    return list(found.values())


def _band_for(bands: list[_Band], start: int, places: set[_Place]) -> int:
    """The band from ``start`` on that shares most notes, or else a new one."""
    best = max(range(start, len(bands)), key=lambda index: len(bands[index].places & places), default=None)
    if best is not None and bands[best].places & places:
        return best
    first = min(places)
    later = (index for index in range(start, len(bands)) if min(bands[index].places) > first)
    index = next(later, len(bands))
    if index == start and start < len(bands):
        # The row before may be in this band, and a column must keep its order.
        index += start > 0
    bands.insert(index, _Band(places))
    return index


def _row_lines(
    score: Score, lyric: Lyric, row: Row, previous: Row | None, blanks: Blanks
) -> tuple[list[Line], list[Line]]:
    """The unsung lines above a row, and the row with whatever follows it."""
    opening = row.syllables[0].before
    if previous and previous.syllables[-1].after.endswith("%"):
        opening = opening.removeprefix(" ")
    pieces = gaps.pieces(gaps.without_signs(opening))
    cut = max((index + 1 for index, piece in enumerate(pieces) if piece == "\n"), default=0)
    alone = [
        replace(each, line=1, before=gaps.without_signs(each.before), after=gaps.without_signs(each.after))
        for each in row.syllables
    ]
    alone[0] = replace(alone[0], before="".join(pieces[cut:]))
    own = [piece for poem in poems(score, replace(lyric, syllables=tuple(alone))) for piece in poem.pieces]
    return lines_of(unsung("".join(pieces[:cut])), blanks), lines_of(own, blanks)


def _stanzas(bands: Sequence[_Band], columns: range) -> Iterator[list[Cells]]:
    stanza: list[Cells] = []
    for band in bands:
        for part in (band.above, band.sung):
            cells = [part.get(column, []) for column in columns]
            opens = band.opens_stanza and part is band.above
            if opens or any(cell and not cell[0].runs for cell in cells):
                yield stanza
                stanza = []
            filled = [[line for line in cell if line.runs] for cell in cells]
            if any(filled):
                stanza.append(filled)
            if any(cell and not cell[-1].runs for cell in cells):
                yield stanza
                stanza = []
    yield stanza
