"""Typing in the text panel: in one row of the poem, or in the markup of a whole voice."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from editor.lyrics import gaps
from editor.lyrics.commands.rewriting import rewrite, slot_of
from editor.lyrics.laying import lay
from editor.lyrics.markup.parsing import Parsed, parse_markup
from editor.lyrics.operations import Operation, difference
from editor.lyrics.plain import units
from editor.lyrics.rows import Row, written
from editor.lyrics.strands import by_voice
from editor.lyrics.syllable import Lyric, Syllable
from editor.lyrics.text_merge import Merged, merge
from editor.notation.path import FigurePath
from editor.notation.score import Score


@dataclass(frozen=True)
class Retyped:
    text: str
    """What the row now says: the text as it was typed, with whatever colleagues changed meanwhile."""
    notes: list[FigurePath]
    """Those that the row still owns. It grows into free notes, but never on to another row."""
    overlapped: bool


def retype_row(
    score: Score, lyric: Lyric, notes: Sequence[FigurePath], line: int, old: str, new: str
) -> tuple[list[Operation], Retyped]:
    """Make the change from ``old`` to ``new`` to the row as it stands now."""
    row = _standing_row(score, lyric, notes, line, _laid(score, old, notes, line))
    current = _text(score, row)
    base, ours = (
        _text(score, replace(row, syllables=tuple(_laid(score, t, notes, line)), notes=tuple(notes)))
        for t in (old, new)
    )
    merged = Merged(ours, False) if base == current else merge(base, ours, current)
    # Plain text cannot say that words are over in the middle of a row, so then all of it is laid again.
    exact = not any(each.surplus and each.join != "\n" for each in row.syllables[:-1])
    was = _laid(score, current, row.notes, line) if exact else row.syllables
    operations = (
        rewrite(lyric, was, _laid(score, merged.text, row.notes, line)) if merged.text != current else []
    )
    typed = new.removesuffix("\n")
    shown = typed if merged.text == ours else merged.text.removesuffix("\n") + typed[len(typed.rstrip(" ")) :]
    return operations, Retyped(shown, list(row.notes), merged.overlapped)


def _laid(score: Score, text: str, notes: Sequence[FigurePath], line: int) -> list[Syllable]:
    return lay(score, units(text, labelled=True), notes, line)


def _text(score: Score, row: Row) -> str:
    """Tidied, and ended as a line unless its last word goes on."""
    text = "".join(typed for _, _, typed in written(score, row))
    return text.removesuffix(" ") + "\n" if text.endswith(" ") else text


def _standing_row(
    score: Score, lyric: Lyric, notes: Sequence[FigurePath], line: int, opened: Sequence[Syllable]
) -> Row:
    """What stands on these notes, up to the first row that starts beyond the words that were ``opened``."""
    places = {note: index for index, note in enumerate(notes)}
    cut = (each for run in by_voice(score, lyric.syllables).values() for each in run)
    standing = sorted(
        (s for s in cut if s.line == line and s.path in places and (s.text or s.surplus)),
        key=lambda s: places[s.path],
    )
    reach = places[opened[-1].path] if opened else 0
    own: list[Syllable] = []
    for syllable in standing:
        if places[syllable.path] > reach and (not own or own[-1].join == "\n"):
            return Row(notes[0].voice, line, tuple(own), tuple(notes[: places[syllable.path]]))
        own.append(syllable)
    return Row(notes[0].voice, line, tuple(own), tuple(notes))


def retype_markup(
    lyric: Lyric, notes: Sequence[FigurePath], old: str, new: str
) -> tuple[list[Operation], Parsed]:
    """Change only what differs from the text that was opened, so that colleagues' work since then stays."""
    was, parsed = parse_markup(old, notes).syllables, parse_markup(new, notes)
    operations = difference(lyric.id, was, parsed.syllables)
    if _signs(was) != _signs(parsed.syllables):
        # Printing may have supplied some of the signs. Once one is typed, all of them must be stored.
        operations += [
            Operation(slot_of(lyric, syllable), {side: getattr(syllable, side)})
            for syllable in parsed.syllables
            for side in ("before", "after")
            if gaps.signs(getattr(syllable, side))
        ]
    return operations, parsed


def _signs(syllables: Sequence[Syllable]) -> list[tuple[object, ...]]:
    signed = ((each.path, each.line, gaps.signs(each.before), gaps.signs(each.after)) for each in syllables)
    return [entry for entry in signed if entry[2] or entry[3]]
