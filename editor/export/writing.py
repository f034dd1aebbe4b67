"""Writing a song in any format that is known."""

from collections.abc import Callable
from dataclasses import dataclass, field

from editor.errors import InvalidInputError
from editor.export import page, svg
from editor.formats import text
from editor.formats.mei import writer as mei
from editor.formats.musicxml import writer as musicxml
from editor.formats.song import Output, Song
from editor.formats.wedelmusic import lyric_writer, part_writer


@dataclass(frozen=True)
class Writer:
    name: str
    """The ending of its files, without the dot."""
    label: str
    media_type: str
    write: Callable[[Song], Output]


@dataclass(frozen=True)
class Written:
    data: bytes = field(repr=False)
    media_type: str
    ending: str
    """Without the dot."""
    warnings: tuple[str, ...] = ()
    """What the format could not carry, in a musician's words."""


WRITERS = (
    Writer("musicxml", "MusicXML", "application/vnd.recordare.musicxml+xml", musicxml.write),
    Writer("mxl", "Compressed MusicXML", "application/vnd.recordare.musicxml", musicxml.write_compressed),
    Writer("mei", "MEI", "application/mei+xml", mei.write),
    Writer("svg", "Picture (SVG)", "image/svg+xml", svg.write),
    Writer("txt", "Poem as text", "text/plain; charset=utf-8", text.write),
    Writer("html", "Poem as a web page", "text/html; charset=utf-8", page.write),
    Writer("lwf", "WEDELMUSIC lyric", "application/xml", lyric_writer.write),
    Writer("swf", "WEDELMUSIC part", "application/xml", part_writer.write),
)
_OTHER_NAMES = {"xml": "musicxml", "htm": "html", "text": "txt"}


def writer_for(format: str) -> Writer:
    """
    >>> writer_for(".MXL").label
    'Compressed MusicXML'
    """
    name = format.strip().removeprefix(".").lower()
    for writer in WRITERS:
        if writer.name == _OTHER_NAMES.get(name, name):
            return writer
    known = ", ".join(writer.name for writer in WRITERS)
    raise InvalidInputError(f"{format!r:.40} is not a format that can be written. Choose one of {known}.")


def write_song(song: Song, format: str) -> Written:
    """The score with exactly ``song.lyrics``.

    This may run Verovio, so a server calls it on the main thread of a worker process.
    """
    writer = writer_for(format)
    data, warnings = writer.write(song)
    return Written(data, writer.media_type, writer.name, tuple(dict.fromkeys(warnings)))
