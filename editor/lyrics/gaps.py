"""Gaps: what stands between two syllables without being sung, kept in markup as it was typed.

A gap holds white space, ``{comments}``, ``{<HTML>}`` and the refrain signs ``[``, ``%`` and ``]``.
"""

import re

COMMENT = r"\{(?:\\.|[^\\}])*\}"
SIGNS = ("[", "%", "]")

_PIECE = re.compile(rf"{COMMENT}|.", re.DOTALL)
_WHOLE = re.compile(rf"(?:(?!\{{[=+]){COMMENT}|[ \t\n\[%\]])*", re.DOTALL)
_ESCAPED = re.compile(r"\\(.)", re.DOTALL)


def is_gap(text: str) -> bool:
    return bool(_WHOLE.fullmatch(text))


def pieces(gap: str) -> list[str]:
    """Each comment whole, and every other character by itself."""
    return _PIECE.findall(gap)


def signs(gap: str) -> str:
    """
    >>> signs(" {100%} ] [")
    ']['
    """
    return "".join(piece for piece in pieces(gap) if piece in SIGNS) if gap else ""


def without_signs(gap: str) -> str:
    return re.sub(rf"({COMMENT})|\[ ?|% ?| ?\]", lambda found: found[1] or "", gap, flags=re.DOTALL)


def split(gap: str, join: str) -> tuple[str, str]:
    r"""The part that stays after one syllable, and the part that goes before the next.

    The join itself is left out where it is all that parts them. Closing signs stay with the first.

    >>> split("\n\n  ", "\n"), split(" % ", " "), split(" [", " ")
    (('', '\n  '), (' %', ' '), ('', '['))
    """
    parts = pieces(gap)
    closed = max((index + 1 for index, piece in enumerate(parts) if piece in ("%", "]")), default=0)
    if join in (" ", "\n") and not holds_join("".join(parts[:closed]), join):
        cut = parts.index(join) if join in parts else len(parts)
        return "".join(parts[:cut]), "".join(parts[cut + 1 :])
    return "".join(parts[:closed]), "".join(parts[closed:])


def holds_join(after: str, join: str) -> bool:
    """Whether the gap after a syllable already spells its join."""
    if join == "\n":
        return "\n" in pieces(after)
    # A comment between two spaces would otherwise lose the second.
    return after[-1:] == "\t" or (" " in pieces(after) and after[-1:] in ("%", "]"))


def on_one_line(gap: str) -> str:
    return "".join("" if piece == "\n" else piece for piece in pieces(gap))


def is_html(piece: str) -> bool:
    return piece.startswith("{<") and piece.endswith(">}")


def comment_text(piece: str) -> str:
    r"""
    >>> comment_text(r"{a \} b}")
    'a } b'
    """
    return unescape(piece[1:-1])


def comment(text: str, kind: str = "") -> str:
    """``kind`` is "=" for a verse label, "+" for unplaced words, or nothing for unsung text."""
    escaped = re.sub(r"[\\}]", r"\\\g<0>", text)
    guard = "\\" if not kind and text.startswith(("=", "+", "<")) else ""
    return f"{{{kind}{guard}{escaped}}}"


def unescape(text: str) -> str:
    return _ESCAPED.sub(r"\1", text)
