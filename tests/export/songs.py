"""Songs to write, and ways to compare them with what is read back."""

from collections import Counter
from dataclasses import replace

from editor.export.writing import write_song
from editor.formats.reading import read_song
from tests.melody import musicxml, underlay


def song_of(*parts):
    return read_song(musicxml(*parts), "tune.musicxml")


def sung(song, markup, **settings):
    """With one more lyric."""
    return replace(song, lyrics=(*song.lyrics, underlay(song.score, markup, **settings)))


def again(song, format):
    return read_song(write_song(song, format).data, f"again.{format}")


def words(song):
    """Every lyric with all that it sings, placed by time and pitch rather than by path."""

    def where(path):
        figure = path and song.score.figure(path)
        return figure and (song.score.part_number(path.part), figure.measure, figure.offset, figure.pitches)

    return [
        (
            lyric.name,
            lyric.language,
            Counter(
                (where(each.path), each.line, each.label, each.text, each.join, where(each.end))
                for each in lyric.syllables
                if each.text
            ),
        )
        for lyric in song.lyrics
    ]


def music(song):
    return [
        (
            each.path,
            each.measure,
            each.offset,
            each.duration,
            each.pitches,
            each.grace,
            each.tied,
            set(each.slurs_to),
        )
        for each in song.score.figures
    ]
