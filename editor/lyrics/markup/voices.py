"""One voice of a lyric as markup, and back."""

from editor.lyrics.markup.parsing import Parsed, parse_markup
from editor.lyrics.markup.printing import print_markup
from editor.lyrics.reading import in_reading_order
from editor.lyrics.strands import by_voice
from editor.lyrics.syllable import Lyric
from editor.notation.path import FigurePath, Voice
from editor.notation.score import Score


def counted_notes(score: Score, lyric: Lyric, voice: Voice) -> list[FigurePath]:
    """The figures that markup counts: every note, what the settings add, and whatever already has words."""
    own = by_voice(score, lyric.syllables).get(voice, [])
    used = {path for syllable in own if syllable.text for path in (syllable.path, syllable.end)}
    return [
        figure.path
        for figure in score.voices[voice]
        if figure.path in used
        or ((figure.kind != "rest" or lyric.on_rests) and (not figure.grace or lyric.on_grace))
    ]


def to_markup(score: Score, lyric: Lyric, voice: Voice) -> str:
    own = by_voice(score, lyric.syllables).get(voice, [])
    return print_markup(in_reading_order(score, own), counted_notes(score, lyric, voice))


def from_markup(score: Score, lyric: Lyric, voice: Voice, markup: str) -> Parsed:
    return parse_markup(markup, counted_notes(score, lyric, voice))
