"""Flowing plain text from a note onwards."""

from collections.abc import Sequence
from dataclasses import dataclass

from editor.errors import InvalidInputError
from editor.lyrics.commands.rewriting import rewrite
from editor.lyrics.laying import free_notes, lay, notes_needed
from editor.lyrics.markup.tokens import count_syllables
from editor.lyrics.operations import Operation
from editor.lyrics.plain import Unit, stanzas
from editor.lyrics.syllable import MAX_LINE, MAX_UNSUNG, Lyric, Syllable
from editor.notation.path import FigurePath
from editor.notation.score import Score


@dataclass(frozen=True)
class Flow:
    verses: tuple[tuple[Syllable, ...], ...]
    """What was laid on each line."""
    next_note: FigurePath
    """Where typing goes on."""

    @property
    def syllables(self) -> tuple[Syllable, ...]:
        return tuple(syllable for verse in self.verses for syllable in verse)

    @property
    def unplaced(self) -> int:
        return sum(count_syllables(syllable.surplus) for syllable in self.syllables)


def flow(
    score: Score, lyric: Lyric, start: FigurePath, line: int, text: str, others: Sequence[Lyric] = ()
) -> Flow:
    """A stanza follows the one before while at least half of it finds notes; else it is the next verse.

    So is any numbered stanza, where the ``others`` show that the song has several verses.
    """
    if len(text) > MAX_UNSUNG // 2:
        raise InvalidInputError(f"At most {MAX_UNSUNG // 2} characters can be laid at once.")
    notes = free_notes(
        lyric, score.voices[score.figure(start).path.voice][score.place_in_voice(start) :], {start}
    )
    verses: list[list[Unit]] = []
    strophic = any(
        each.line > 1 and each.path.part == start.part for other in others for each in other.syllables
    )
    for stanza in stanzas(text):
        fits = bool(verses) and 2 * (len(notes) - notes_needed(verses[-1])) >= notes_needed(stanza)
        if (fits and not (strophic and stanza[0].label)) or line + len(verses) > MAX_LINE:
            verses[-1] += stanza
        else:
            verses.append(stanza)
    if not verses:
        raise InvalidInputError("There are no words in that text.")
    laid = tuple(tuple(lay(score, verse, notes, line + index)) for index, verse in enumerate(verses))
    return Flow(laid, notes[min(notes_needed(verses[-1]), len(notes) - 1)])


def paste(score: Score, lyric: Lyric, flowed: Flow) -> list[Operation]:
    """The flowed words replace whatever their lines held on the same stretch of notes."""
    operations = []
    for verse in flowed.verses:
        first, last = score.moment(verse[0].path), score.moment(verse[-1].end or verse[-1].path)
        covered = [
            syllable
            for syllable in lyric.syllables
            if (syllable.line, syllable.path.voice) == (verse[0].line, verse[0].path.voice)
            and syllable.path in score
            and first <= score.moment(syllable.path) <= last
        ]
        operations += rewrite(lyric, sorted(covered, key=lambda each: score.moment(each.path)), verse)
    return operations
