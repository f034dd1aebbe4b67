"""Sharing a score."""

from editor.actions.access import require_owner
from editor.actions.accounts import find_user
from editor.actions.announce import announce
from editor.errors import InvalidInputError, NotFoundError
from editor.models import Member, Role

GRANTABLE = (Role.EDITOR, Role.REVIEWER, Role.VIEWER)


def members_of(member: Member) -> list[Member]:
    return list(member.score.members.select_related("user").order_by("id"))


def set_role(member: Member, username: str, role: str) -> Member:
    require_owner(member)
    if role not in GRANTABLE:
        raise InvalidInputError('A role is "editor", "reviewer" or "viewer".')
    user = find_user(username)
    if user == member.user:
        raise InvalidInputError("You own this score, and that cannot be changed.")
    granted, _ = Member.objects.update_or_create(score=member.score, user=user, defaults={"role": role})
    announce(member.score_id, "changed")
    return granted


def remove_member(member: Member, username: str) -> None:
    """The owner can remove anyone else, and anyone else can leave."""
    if username != member.user.username:
        require_owner(member)
    leaving = member.score.members.filter(user=find_user(username)).first()
    if leaving is None:
        raise NotFoundError(f"This score is not shared with {username}.")
    if leaving.owns:
        raise InvalidInputError("The owner cannot leave a score. Move it to the bin instead.")
    leaving.delete()
    announce(member.score_id, "changed")
