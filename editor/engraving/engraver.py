"""Engraving one system with Verovio. This runs in a worker process, on its main thread."""

from functools import cache
from typing import Any

from lxml import etree

from editor.engraving.excerpt import excerpt
from editor.engraving.lettering import letter
from editor.engraving.picture import read_picture
from editor.engraving.spacing import SPACING_LINEAR, SPACING_NON_LINEAR
from editor.engraving.stand_ins import add_stand_ins
from editor.engraving.system import System
from editor.errors import WorkerError

_WIDENINGS = (1, 1.12, 1.3, 1.6, 2.2)
_OPTIONS = {
    "inputFrom": "mei",
    "breaks": "encoded",
    "header": "none",
    "footer": "none",
    "condense": "none",
    "adjustPageHeight": True,
    "pageHeight": 60_000,
    "pageMarginTop": 10,
    "pageMarginBottom": 20,
    "pageMarginLeft": 36,
    "pageMarginRight": 16,
    "spacingLinear": SPACING_LINEAR,
    "spacingNonLinear": SPACING_NON_LINEAR,
    "spacingStaff": 10,
    "defaultBottomMargin": 1.3,
    "lyricWordSpace": 0.5,
    "lyricHeightFactor": 1.2,
    "lyricTopMinMargin": 3,
    "smuflTextFont": "linked",
    "svgFormatRaw": True,
    "svgRemoveXlink": True,
    "svgViewBox": True,
    "xmlIdSeed": 1,
}


def engrave(system: System) -> str:
    """The system as SVG. If its words need more room than was estimated, it is drawn smaller."""
    root = excerpt(system)
    add_stand_ins(root, system)
    mei = etree.tostring(root, encoding="unicode")
    key = system.key[:8]
    ragged = [] if system.stretch else [(system.width, False)]
    for width, stretch in [*ragged, *((round(system.width * more), True) for more in _WIDENINGS)]:
        picture = read_picture(_render(mei, system, width, stretch=stretch), dict(system.figures), key)
        if letter(picture, system.rows):
            break
    picture.root.attrib.update({"fill": "currentColor", "overflow": "visible"})
    return etree.tostring(picture.root, encoding="unicode")


def load_engraver() -> None:
    _toolkit()


def _render(mei: str, system: System, width: int, *, stretch: bool) -> str:
    toolkit = _toolkit()
    alone = system.previous is None and system.following is None
    toolkit.setOptions(
        {
            "pageWidth": width,
            "minLastJustification": 0 if stretch else 1,
            "breaks": "line" if alone else "encoded",
        }
    )
    page = 2 if system.previous else 1
    if not toolkit.loadData(mei) or toolkit.getPageCount() < page:
        raise WorkerError(f"Bars {system.bars[0].number} to {system.bars[-1].number} could not be engraved.")
    return str(toolkit.renderToSVG(page))


@cache
def _toolkit() -> Any:
    import verovio

    verovio.enableLog(verovio.LOG_OFF)
    toolkit = verovio.toolkit()
    toolkit.setOptions(_OPTIONS)
    return toolkit
