"""The pass through Verovio that turns the music of any format into one kind of MEI."""

from lxml import etree

from editor.errors import UnreadableFileError
from editor.notation.mei import Element, tag

NO_NOTES = "The score holds no notes."

_OPTIONS = {
    "breaks": "none",  # Nothing is drawn, so no time goes on layout.
    "expandNever": True,
    "header": "none",
    "footer": "none",
    "outputFormatRaw": True,
}


def convert(music: str, input_format: str) -> Element:
    """``music`` holds no words: Verovio loses some. ``input_format`` is Verovio's name for the format."""
    import verovio

    verovio.enableLog(verovio.LOG_OFF)
    toolkit = verovio.toolkit()
    toolkit.setOptions({**_OPTIONS, "inputFrom": input_format, "xmlIdSeed": 1})
    if not toolkit.loadData(music):
        raise UnreadableFileError(
            "The music cannot be engraved as it is written. Open it in a notation program and export it anew."
        )
    parser = etree.XMLParser(resolve_entities=False, collect_ids=False, remove_comments=True, remove_pis=True)
    try:
        root = etree.fromstring(toolkit.getMEI({"scoreBased": True}).encode(), parser)
    except (etree.XMLSyntaxError, UnicodeError) as error:
        raise UnreadableFileError("The music holds signs that cannot be read. Export it anew.") from error
    # The header would carry the date, and the same file must always give the same score.
    for header in root.findall(tag("meiHead")):
        header.clear()
        description = etree.SubElement(header, tag("fileDesc"))
        etree.SubElement(etree.SubElement(description, tag("titleStmt")), tag("title"))
        etree.SubElement(description, tag("pubStmt"))
    return root
