"""The languages offered while one is being typed. Any other can be named as well."""

from functools import cache

import langcodes

from editor.language.tags import language_name

_OFTEN_SUNG = (
    "en de fr it es la ru af ar bg ca cs cy da el eo et eu fa fi ga he hi hr hu hy id is ja ka ko lt lv nb nl pl "
    "pt ro sk sl sr sv sw ta th tr uk vi yi zh zu"
)


def english_name(tag: str) -> str:
    return langcodes.Language.get(tag).display_name("en")


@cache
def suggested_languages() -> tuple[tuple[str, str], ...]:
    """Each language's English name, and its name for itself."""
    return tuple((english_name(tag), language_name(tag)) for tag in _OFTEN_SUNG.split())
