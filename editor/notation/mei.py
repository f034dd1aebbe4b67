"""Names for working on MEI with lxml."""

from lxml import etree

NAMESPACE = "http://www.music-encoding.org/ns/mei"
XML_ID = "{http://www.w3.org/XML/1998/namespace}id"
XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"

Element = etree._Element


def tag(name: str) -> str:
    return f"{{{NAMESPACE}}}{name}"


def name_of(element: Element) -> str:
    """The tag without its namespace; empty for a comment."""
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def parse(mei: str) -> Element:
    """Parse MEI that this program wrote. Users' files go through ``editor.formats``."""
    return etree.fromstring(mei.encode(), etree.XMLParser(resolve_entities=False))


def remove(element: Element) -> None:
    parent = element.getparent()
    if parent is not None:
        parent.remove(element)
