"""A MusicXML document built from a score, for a song that has no MusicXML original."""

from editor.errors import InvalidInputError
from editor.notation.mei import Element
from editor.notation.score import Score


def build_document(score: Score) -> tuple[Element, list[str]]:
    raise InvalidInputError("Only a score that came as MusicXML can be written as MusicXML.")
