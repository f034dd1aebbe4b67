"""Files that people bring in place of a score, and what to tell them."""

from collections.abc import Iterable

from editor.errors import UnreadableFileError


def _export_from(program: str) -> str:
    return f"This is a {program} file. Open it in {program} and export it as MusicXML."


_SCAN = "Export MusicXML from the program that made it, or scan it with a music-reading program."
_PICTURE = f"This is a picture, which holds no notes that can be read. {_SCAN}"

_SIGNATURES: dict[bytes | tuple[bytes, ...], str] = {
    b"%PDF-": f"This is a PDF, which holds only a picture of the music. {_SCAN}",
    b"\x0fSIBELIUS": _export_from("Sibelius"),
    (b"ENIGMA ", b"Finale(R)"): _export_from("Finale"),
    (b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"II*\x00", b"MM\x00*"): _PICTURE,
    b"MThd": "This is a MIDI file. Open it in a notation program and export it as MusicXML.",
}
_MEMBERS: dict[str | tuple[str, ...], str] = {
    ".mscx": _export_from("MuseScore"),
    ("score.dat", "notationmetadata.xml"): _export_from("Finale"),
    (".dtn", "scoreinfo.xml"): _export_from("Dorico"),
    "word/document.xml": "This is a Word document, not a score. Choose a MusicXML or MEI file.",
}
_ROOTS = {
    "museScore": _export_from("MuseScore"),
    "finale": _export_from("Finale"),
    "svg": _PICTURE,
    "html": "This is a web page, not a score. Download the score itself, not the page that shows it.",
    "LWF": "This is a WEDELMUSIC lyric, with no music. Open its score first, then plug this lyric on to it.",
    "opus": "This MusicXML file only lists other scores. Choose one of those.",
}


def refuse_content(data: bytes) -> None:
    for signature, advice in _SIGNATURES.items():
        if data.startswith(signature):
            raise UnreadableFileError(advice)


def refuse_archive(names: Iterable[str]) -> None:
    for name in names:
        for ending, advice in _MEMBERS.items():
            if name.lower().endswith(ending):
                raise UnreadableFileError(advice)


def refuse_root(name: str) -> None:
    if name in _ROOTS:
        raise UnreadableFileError(_ROOTS[name])
