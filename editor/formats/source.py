"""A file as the readers see it: unpacked, and parsed once if it is XML."""

from dataclasses import dataclass

from editor.errors import UnreadableFileError
from editor.formats import archive, foreign, limits
from editor.formats.xmlfile import is_xml, parse_xml
from editor.notation.mei import Element

_MAX_WRAPPINGS = 2  # An .mxl that was zipped for sending.


@dataclass(frozen=True)
class Source:
    content: bytes
    """The file, or the score out of it if it is a zip file."""
    root: Element | None = None
    """The content as XML, if it is XML. The reader that takes the file may change it."""
    warnings: tuple[str, ...] = ()


def open_source(data: bytes, *, keep_comments: bool = False) -> Source:
    limits.check_bytes(len(data))
    for _ in range(_MAX_WRAPPINGS):
        if archive.is_archive(data):
            data = archive.unpack(data)
    if not data.strip(b" \t\r\n\x00\xef\xbb\xbf\xff\xfe"):
        raise UnreadableFileError("The file is empty.")
    if not is_xml(data):
        return Source(data)
    if data[:1024].lstrip().lower().startswith((b"<!doctype html", b"<html")):
        foreign.refuse_root("html")  # Seldom well-formed, so it cannot wait for the parser.
    return Source(data, *parse_xml(data, keep_comments=keep_comments))
