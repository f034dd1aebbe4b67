import json
import re

from django.http import HttpRequest, HttpResponse
from django.utils.http import content_disposition_header
from ninja import Field, Query, Router, Schema

from editor.actions.exports import export
from editor.api.auth import calling_member

router = Router(tags=["export"])


class Wanted(Schema):
    format: str = Field(description="A file ending, such as musicxml, mei or txt.")
    lyric: list[str] = Field([], description="The lyrics to write, by id; none for none. The default is all.")


@router.get("/scores/{score_id}/export")
def export_score(request: HttpRequest, score_id: str, wanted: Query[Wanted]) -> HttpResponse:
    """What the format cannot carry is listed in the Lyricsite-Warnings header, as a JSON array."""
    member = calling_member(request, score_id)
    written = export(member, wanted.format, wanted.lyric)
    name = re.sub(r'[\\/:*?"<>|]', " ", member.score.title).strip(" .")[:100] or "Score"
    response = HttpResponse(written.data, content_type=written.media_type)
    response["Content-Disposition"] = content_disposition_header(True, f"{name}.{written.ending}") or ""
    response["Cache-Control"] = "private, no-cache"
    if written.warnings:
        response["Lyricsite-Warnings"] = json.dumps(written.warnings[:10])
    return response
