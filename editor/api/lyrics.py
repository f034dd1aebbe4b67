from typing import Any

from django.http import HttpRequest, JsonResponse
from ninja import Router

from editor.actions import lyrics, stored
from editor.api import shapes
from editor.api.auth import calling_member
from editor.lyrics.document import lyric_document
from editor.models import Lyric, Member

router = Router(tags=["lyrics"])


@router.post("/scores/{score_id}/lyrics", response={201: shapes.Lyric})
def create_lyric(request: HttpRequest, score_id: str, lyric: shapes.NewLyric) -> JsonResponse:
    member = calling_member(request, score_id)
    if lyric.copy_of:
        return _answer(member, lyrics.copy_lyric(member, lyric.copy_of, lyric.language, lyric.name), 201)
    return _answer(member, lyrics.create_lyric(member, lyric.language, lyric.name), 201)


@router.patch("/scores/{score_id}/lyrics/{lyric_id}", response=shapes.Lyric)
def change_lyric(
    request: HttpRequest, score_id: str, lyric_id: str, change: shapes.LyricChange
) -> JsonResponse:
    member = calling_member(request, score_id)
    return _answer(member, lyrics.change_lyric(member, lyric_id, **change.model_dump()))


@router.delete("/scores/{score_id}/lyrics/{lyric_id}")
def delete_lyric(request: HttpRequest, score_id: str, lyric_id: str) -> dict[str, Any]:
    lyrics.delete_lyric(calling_member(request, score_id), lyric_id)
    return {}


def _answer(member: Member, row: Lyric, status: int = 200) -> JsonResponse:
    return JsonResponse(
        lyric_document(stored.notation(member.score.music_id), stored.lyric(row)), status=status
    )
