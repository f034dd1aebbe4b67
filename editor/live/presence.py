"""Carets: where each person is. They are passed on and never stored."""

from typing import Any

from editor.lyrics.syllable import MAX_LINE
from editor.models import User


def caret_frame(client: str, user: User, sent: dict[str, Any]) -> dict[str, Any]:
    """What the others are told. The name is ours to give, and a place that is not one becomes none."""
    lyric, path, line = sent.get("lyric"), sent.get("path"), sent.get("line")
    named = all(isinstance(text, str) and len(text) <= 64 and text.isascii() for text in (lyric, path))
    place = {"lyric": lyric, "path": path, "line": line} if named and line in range(1, MAX_LINE + 1) else None
    return {"type": "caret", "client": client, "user": user.id, "name": user.name, "place": place}
