"""Reading a song from MEI."""

from editor.errors import UnreadableFileError
from editor.formats.song import Song
from editor.formats.source import Source
from editor.notation.mei import name_of


def recognises(source: Source) -> bool:
    return source.root is not None and name_of(source.root) == "mei"


def read(source: Source) -> Song:
    raise UnreadableFileError("MEI cannot be read yet.")
