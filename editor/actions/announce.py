"""Telling a score's open sockets about a change. This is a hint: the log is the truth."""

from typing import Any
from uuid import UUID

from asgiref.sync import async_to_sync
from channels.layers import get_channel_layer
from django.db import transaction


def group_of(score_id: UUID) -> str:
    return f"score.{score_id.hex}"


def announce(score_id: UUID, kind: str, **details: Any) -> None:
    """Send once the transaction has committed. The consumer's ``score_<kind>`` method receives it."""

    def send() -> None:
        async_to_sync(get_channel_layer().group_send)(
            group_of(score_id), {"type": f"score.{kind}", **details}
        )

    transaction.on_commit(send, robust=True)
