"""Writing syllables as markup, with whatever skips they need."""

import re
from collections.abc import Sequence

from editor.lyrics import gaps
from editor.lyrics.refrains import Cursor
from editor.lyrics.syllable import ELISION, Syllable
from editor.notation.path import FigurePath


def escape(text: str) -> str:
    r"""
    >>> print(escape("nă-l"), escape("mo‿in"), escape("1+1 is"))
    nă\-l mo+in 1\+1\ is
    """
    return re.sub(r"[ /\-_@\[%\]{}\\+]", r"\\\g<0>", text).replace(ELISION, "+")


def print_markup(syllables: Sequence[Syllable], notes: Sequence[FigurePath]) -> str:
    """``syllables`` come from ``in_reading_order``, which supplies their refrain signs."""
    places = {path: index for index, path in enumerate(notes)}
    starts = _refrain_starts(syllables, places)
    cursor = Cursor()
    out: list[str] = []

    def skip_to(note: int) -> None:
        out.append("@ " * (note - cursor.note))
        cursor.note = max(cursor.note, note)

    def write_gap(gap: str) -> None:
        for piece in gaps.pieces(gap):
            if piece == "[":
                skip_to(starts.pop(0))
            if piece in gaps.SIGNS:
                cursor.follow(piece)
            out.append(piece)

    join = "\n"
    for syllable in syllables:
        write_gap(gaps.on_one_line(syllable.before) if join == " " else syllable.before)
        last = syllable is syllables[-1]
        if syllable.text:
            skip_to(places[syllable.path])
            holds = places[syllable.end] - cursor.note if syllable.end else 0
            out.append(spell(syllable, holds))
            cursor.note += 1 + holds
            join = syllable.join
        runs_over = last and cursor.note >= len(notes) and not gaps.signs(syllable.after)
        if syllable.surplus and not runs_over:
            out.append(gaps.comment(syllable.surplus, "+"))
        after = gaps.on_one_line(syllable.after) if join == " " else syllable.after
        write_gap(after)
        ends = last and join == " " and not (syllable.surplus and runs_over)
        if syllable.text and syllable.ends_word and not ends and not gaps.holds_join(after, join):
            out.append(join)
        if runs_over:
            out.append(syllable.surplus)
    return "".join(out)


def spell(syllable: Syllable, holds: int) -> str:
    """One syllable with the signs that hold it and carry its word on."""
    written = (gaps.comment(syllable.label, "=") if syllable.label else "") + escape(syllable.text)
    if syllable.ends_word:
        return written + "_" * holds
    # A hyphen that ends the text itself would be read as the join, unless something stands between.
    hyphen = "\\-" if syllable.join == "-" else "{}" if syllable.text.endswith("-") else ""
    return written + hyphen + ("-" * holds or "/")


def _refrain_starts(syllables: Sequence[Syllable], places: dict[FigurePath, int]) -> list[int]:
    """The first note that each refrain uses, in the order of their ``[``."""
    used: list[list[int]] = []
    opened: list[list[int]] = []
    for syllable in syllables:
        for sign in gaps.signs(syllable.before) + ("*" if syllable.text else "") + gaps.signs(syllable.after):
            if sign == "[":
                used.append([])
                opened.append(used[-1])
            elif sign == "]":
                opened.pop()
            elif sign == "*":
                for refrain in opened:
                    refrain.append(places[syllable.path])
    return [min(refrain, default=0) for refrain in used]
