"""A poem as safe HTML: its words escaped, and its ``{<…>}`` pieces cut down to plain formatting."""

import html
import re
from collections.abc import Iterable, Iterator

import nh3

from editor.lyrics.poem import Html

_TAGS = {
    *(
        "a",
        "abbr",
        "b",
        "bdi",
        "bdo",
        "big",
        "blockquote",
        "br",
        "center",
        "cite",
        "del",
        "div",
        "em",
        "font",
    ),
    *("h1", "h2", "h3", "h4", "h5", "h6", "hr", "i", "ins", "li", "mark", "ol", "p", "q", "rp", "rt", "ruby"),
    *("s", "small", "span", "strike", "strong", "sub", "sup", "u", "ul"),
}
_ATTRIBUTES = {
    "*": {"lang", "dir", "title"},
    "a": {"href"},
    "font": {"color", "size"},
    "p": {"align"},
    "div": {"align"},
}
_CLEANER = nh3.Cleaner(
    tags=_TAGS, attributes=_ATTRIBUTES, url_schemes={"http", "https", "mailto"}, url_relative="deny"
)
_HIDDEN = r"<!--.*?(?:-->|\Z)|<(?P<raw>script|style)\b.*?(?:</(?P=raw)\s*>|\Z)"
_TAG = r"""<(?P<slash>/?)(?P<name>[a-z][a-z0-9]*)(?P<rest>(?:[\s/](?:"[^"<]*"|'[^'<]*'|[^<>"'])*)?)>"""
_TOKEN = re.compile(rf"{_HIDDEN}|{_TAG}|<[^<>]*>?|(?P<text>[^<]+)", re.IGNORECASE | re.DOTALL)
_ATTRIBUTE = re.compile(r"""([^\s/="']+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']*)))?""")


def safe_html(pieces: Iterable[str | Html]) -> str:
    """Tags may open in one piece and close in another.

    >>> safe_html([Html("<b onclick='x()'>"), "1 < 2", Html("</b><script>"), "!"])
    '<b>1 &lt; 2</b>!'
    """
    return _CLEANER.clean(
        "".join(html.escape(each) if isinstance(each, str) else "".join(_whole_tags(each)) for each in pieces)
    )


def is_kept_whole(piece: Html) -> bool:
    """Whether every tag and attribute of a piece is allowed."""
    for token in _TOKEN.finditer(piece.source):
        if token["text"]:
            continue
        if (token["name"] or "").lower() not in _TAGS:
            return False
        kept = _CLEANER.clean(_tag(token))
        if not token["slash"] and any(f' {key}="' not in kept for key in _attributes(token)):
            return False
    return True


def _whole_tags(piece: Html) -> Iterator[str]:
    """Written anew, so that nothing left open in one piece can swallow the words after it."""
    for token in _TOKEN.finditer(piece.source):
        if token["text"]:
            yield html.escape(html.unescape(token["text"]))
        elif (token["name"] or "").lower() in _TAGS:
            yield _tag(token)


def _tag(token: re.Match[str]) -> str:
    written = "".join(
        f' {html.escape(name)}="{html.escape(value)}"' for name, value in _attributes(token).items()
    )
    return f"</{token['name']}>" if token["slash"] else f"<{token['name']}{written}>"


def _attributes(token: re.Match[str]) -> dict[str, str]:
    return {
        name.lower(): html.unescape("".join(values)) for name, *values in _ATTRIBUTE.findall(token["rest"])
    }
