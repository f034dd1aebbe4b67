"""Users, guests and API tokens."""

import hashlib
import secrets

from django.core.exceptions import ValidationError
from django.db import transaction

from editor.errors import InvalidInputError, NotFoundError
from editor.models import Edit, Member, Milestone, Token, User


def find_user(username: str) -> User:
    name = User.normalize_username(username.strip())
    users = User.objects.filter(is_active=True, is_guest=False)
    if user := users.filter(username=name).first() or users.filter(username__iexact=name).first():
        return user
    raise NotFoundError(f"Nobody has signed up with the name “{name[:150]}”.")


def find_or_create_user(username: str) -> User:
    """A new user has no password, and so works by token alone until one is set."""
    try:
        return find_user(username)
    except NotFoundError:
        user = User(username=username.strip())
    user.set_unusable_password()
    try:
        user.full_clean()
    except ValidationError as error:
        raise InvalidInputError(f"{username}: {' '.join(error.messages)}") from error
    user.save()
    return user


def create_guest() -> User:
    guest = User(username=f"guest-{secrets.token_hex(8)}", is_guest=True)
    guest.set_unusable_password()
    guest.save()
    return guest


@transaction.atomic
def adopt_guest(user: User, guest: User) -> None:
    """Someone tried the demo and then signed in: their work comes with them."""
    Member.objects.filter(user=guest).exclude(score__members__user=user).update(user=user)
    Edit.objects.filter(author=guest).update(author=user)
    Milestone.objects.filter(author=guest).update(author=user)
    guest.delete()


def issue_token(user: User) -> str:
    token = f"lys_{secrets.token_urlsafe(32)}"
    Token.objects.create(user=user, digest=_digest(token))
    return token


def user_for_token(token: str) -> User | None:
    return User.objects.filter(is_active=True, tokens__digest=_digest(token)).first()


def _digest(token: str) -> str:
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()
