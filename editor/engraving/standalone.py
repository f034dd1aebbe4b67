"""Systems as one SVG file that needs nothing from the server."""

from collections.abc import Iterable

from lxml import etree

from editor.engraving import fonts
from editor.engraving.picture import SVG
from editor.notation.mei import Element, parse

_PIXEL = 22
"""Units of the drawing in one CSS pixel, at the size that the picture asks for."""
_TITLE, _CREDIT, _MARGIN = 760, 385, 500


def standalone(systems: Iterable[str], width: int, title: str = "", credit: str = "") -> str:
    """Stack engraved systems, ``width`` page units wide, with the glyphs of their words inside."""
    inner = 10 * width
    root = etree.Element(f"{{{SVG}}}svg", nsmap={None: SVG})
    style = etree.SubElement(root, f"{{{SVG}}}style")
    y = _heading(root, title, inner / 2, 0, _TITLE, "middle")
    y = _heading(root, credit, inner - _MARGIN, y, _CREDIT, "end")
    for svg in systems:
        system = parse(svg)
        own_width, own_height = map(float, system.get("viewBox", "").split()[2:])
        height = own_height * inner / own_width
        system.attrib.update({"y": f"{y:.0f}", "width": str(inner), "height": f"{height:.0f}"})
        root.append(system)
        y += height
    size = {"width": f"{inner / _PIXEL:.0f}", "height": f"{y / _PIXEL:.0f}"}
    root.attrib.update({"viewBox": f"0 0 {inner} {y:.0f}", **size})
    words = [text for text in root.iter(f"{{{SVG}}}text") if text.text]
    style.text = fonts.embedded_faces(
        "".join(text.text or "" for text in words),
        italic=any(text.get("font-style") == "italic" for text in words),
        music=any(span.get("font-family") == fonts.MUSIC_FAMILY for span in root.iter(f"{{{SVG}}}tspan")),
    )
    return etree.tostring(root, encoding="unicode")


def _heading(root: Element, text: str, x: float, top: float, size: float, anchor: str) -> float:
    if not text:
        return top
    size = min(size, 1.9 * x / max(fonts.measure(text).ems, 1))
    place = {"x": f"{x:.0f}", "y": f"{top + 1.6 * size:.0f}", "text-anchor": anchor}
    etree.SubElement(
        root, f"{{{SVG}}}text", {"font-family": fonts.STACK, "font-size": f"{size:.0f}", **place}
    ).text = text
    return top + 2 * size
