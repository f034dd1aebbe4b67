"""The demo song. Its melody and its German, English and Dutch words are in the public domain."""

from dataclasses import replace
from importlib.resources import files

from editor.formats.reading import read_song
from editor.formats.song import Song
from editor.language.tags import language_name
from editor.lyrics.markup.voices import from_markup
from editor.lyrics.syllable import Lyric

FILENAME = "stille-nacht.mei"
LANGUAGES = ("de", "en", "nl")


def read_demo() -> Song:
    """This runs Verovio, as reading any song does."""
    song = read_song((files(__name__) / FILENAME).read_bytes(), FILENAME)
    melody = next(iter(song.score.voices))
    lyrics = []
    for language in LANGUAGES:
        lyric = Lyric(language, language_name(language), id=language)
        markup = (files(__name__) / f"{language}.txt").read_text(encoding="utf-8")
        lyrics.append(replace(lyric, syllables=from_markup(song.score, lyric, melody, markup).syllables))
    return replace(song, lyrics=tuple(lyrics))
