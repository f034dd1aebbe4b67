"""A lyric as a poem: whole words, unsung text shown, signs hidden."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from editor.lyrics import gaps
from editor.lyrics.plain import Unit, with_surplus
from editor.lyrics.rows import Row, poem_rows
from editor.lyrics.scripts import uses_hyphens
from editor.lyrics.syllable import ELISION, Lyric, Syllable
from editor.notation.score import Score


@dataclass(frozen=True)
class Html:
    """Formatting from ``{<…>}``, exactly as it was typed: it must be sanitised before use."""

    source: str


@dataclass(frozen=True)
class Poem:
    singers: tuple[str, ...]
    """The voices that sing these words."""
    pieces: tuple[str | Html, ...]

    @property
    def text(self) -> str:
        shown = "".join(piece for piece in self.pieces if isinstance(piece, str))
        return re.sub(r"[ \t]+\n", "\n", shown).strip("\n").rstrip()


def poems(score: Score, lyric: Lyric) -> list[Poem]:
    """One for each different set of words: four voices that sing the same make one poem."""
    singers: dict[tuple[str | Html, ...], list[str]] = {}
    for voice, rows in groupby(poem_rows(score, lyric), lambda row: row.voice):
        singers.setdefault(tuple(_merged(list(_pieces(list(rows))))), []).append(score.voice_name(voice))
    return [Poem(tuple(names), pieces) for pieces, names in singers.items()]


def poem_text(score: Score, lyric: Lyric) -> str:
    found = poems(score, lyric)
    if len(found) == 1:
        return found[0].text
    return "\n\n".join(f"{', '.join(poem.singers)}:\n{poem.text}" for poem in found)


def unsung(gap: str) -> Iterator[str | Html]:
    """What a gap shows."""
    for piece in gaps.pieces(gaps.without_signs(gap)):
        if gaps.is_html(piece):
            yield Html(gaps.comment_text(piece))
        else:
            yield gaps.comment_text(piece) if piece.startswith("{") else piece


def _pieces(rows: Sequence[Row]) -> Iterator[str | Html]:
    shown, spaced = "", False
    for row in rows:
        opening = "".join(piece for piece in unsung(row.syllables[0].before) if isinstance(piece, str))
        ended = len(shown) - len(shown.rstrip("\n")) + len(opening) - len(opening.lstrip("\n"))
        breaks = "\n" * max((2 if row.opens_stanza else 1) - ended, 0) if row is not rows[0] else ""
        pieces: list[str | Html] = [breaks]
        mid_word = False
        for syllable in row.syllables:
            pieces += _syllable(syllable, mid_word=mid_word, spaced=spaced)
            spaced = syllable.after.endswith("%")
            mid_word = not syllable.ends_word
        shown = "".join(piece for piece in pieces if isinstance(piece, str)).rstrip(" \t")
        yield from pieces


def _syllable(syllable: Syllable, *, mid_word: bool, spaced: bool) -> Iterator[str | Html]:
    """``spaced`` says that a % comes just before, whose space is no indentation."""
    # Markup may have a space after a / for the eye's sake, but the word still goes on.
    yield from unsung(syllable.before.lstrip() if mid_word else syllable.before.removeprefix(" " * spaced))
    yield (f"{syllable.label} " if syllable.label and syllable.text else "") + _spelled(syllable.text)
    own, *over = with_surplus([Unit(syllable.text, syllable.join)], syllable.surplus)
    join = own.join if syllable.text else ""
    for unit in over:
        yield join + (f"{unit.label} " if unit.label else "") + _spelled(unit.text)
        join = unit.join
    after = gaps.without_signs(syllable.after)
    yield from unsung(after)
    if not gaps.holds_join(after, join):
        yield join


def _spelled(text: str) -> str:
    return text.replace(ELISION, " " if uses_hyphens(text) else "")


def _merged(pieces: list[str | Html]) -> Iterator[str | Html]:
    for is_text, run in groupby(pieces, lambda piece: isinstance(piece, str)):
        if is_text:
            yield "".join(map(str, run))
        else:
            yield from run
