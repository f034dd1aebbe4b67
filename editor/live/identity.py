"""Who is at the other end of a socket."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.contrib.auth import HASH_SESSION_KEY
from django.http.request import split_domain_port, validate_host

from editor.actions.accounts import user_for_token
from editor.models import User


def user_of(scope: Mapping[str, Any]) -> User | None:
    """By the Bearer header alone, or by the session cookie from one of our own pages.

    Asked again while the socket is open, so that signing out ends it.
    """
    headers = {name.decode("latin-1"): value.decode("latin-1") for name, value in scope["headers"]}
    if "authorization" in headers:
        scheme, _, token = headers["authorization"].partition(" ")
        return user_for_token(token.strip()) if scheme.lower() == "bearer" else None
    session = scope["session"]
    if (
        not _is_our_page(headers)
        or not scope["user"].is_authenticated
        or not session.exists(session.session_key)
    ):
        return None
    user = User.objects.filter(id=scope["user"].id, is_active=True).first()
    # A new password ends the sessions that were opened with the old one.
    return user if user and session.get(HASH_SESSION_KEY) == user.get_session_auth_hash() else None


def _is_our_page(headers: Mapping[str, str]) -> bool:
    """Browsers send cookies with a socket that any site opens, so its Origin has to be ours."""
    origin, host = headers.get("origin", ""), headers.get("host", "")
    if origin in settings.CSRF_TRUSTED_ORIGINS:
        return True
    try:
        same = urlsplit(origin).netloc == host
    except ValueError:
        return False
    return same and validate_host(split_domain_port(host)[0], settings.ALLOWED_HOSTS)
