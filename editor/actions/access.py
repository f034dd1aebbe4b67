"""Who may do what. Every action starts from the ``Member`` that is found here."""

from uuid import UUID

from editor.errors import ForbiddenError, NotFoundError
from editor.models import Lyric, Member, User


def member_of(user: User, score_id: UUID | str, *, binned: bool = False) -> Member:
    """A score that the user may not see is reported exactly like one that does not exist."""
    members = Member.objects.select_related("score", "user").filter(
        user=user, score__deleted_at__isnull=not binned
    )
    if member := members.filter(score_id=_as_uuid(score_id)).first():
        return member
    raise NotFoundError("There is no such score, or it has not been shared with you.")


def lyric_of(member: Member, lyric_id: UUID | str, *, deleted: bool = False) -> Lyric:
    if lyric := member.score.lyrics.filter(id=_as_uuid(lyric_id), deleted_at__isnull=not deleted).first():
        return lyric
    raise NotFoundError("This score has no such lyric. It may have been deleted.")


def require_editor(member: Member) -> None:
    if not member.may_edit:
        raise ForbiddenError(
            "You can read this score but not change it. Ask its owner to make you an editor."
        )


def require_owner(member: Member) -> None:
    if not member.owns:
        raise ForbiddenError("Only the owner of this score can do that.")


def _as_uuid(value: UUID | str) -> UUID:
    try:
        return UUID(str(value))
    except ValueError:
        return UUID(int=0)
