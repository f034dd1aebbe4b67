from typing import Any

from django.db import models
from django.utils import timezone

from editor.models.score import Score
from editor.models.user import User


class Edit(models.Model):
    """One entry of a score's log. Replaying the entries in order gives the stored syllables."""

    class Kind(models.TextChoices):
        EDIT = "edit"
        IMPORT = "import"
        COPY = "copy"
        REGROUP = "regroup"

    score = models.ForeignKey(Score, models.CASCADE, related_name="edits", db_index=False)
    seq = models.PositiveBigIntegerField()
    key = models.CharField(max_length=64, help_text="The id that the client made.")
    author = models.ForeignKey(User, models.SET_NULL, null=True, related_name="edits")
    base = models.PositiveBigIntegerField(help_text="The last seq that the author had seen.")
    kind = models.CharField(max_length=10, choices=Kind, default=Kind.EDIT)
    ops = models.JSONField()
    replaced = models.JSONField(
        help_text="For each operation, the earlier value of each field that it changed."
    )
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["score", "seq"], name="one_order_for_each_score"),
            models.UniqueConstraint(fields=["score", "key"], name="each_edit_once"),
        ]

    def __str__(self) -> str:
        return f"Edit {self.seq}"

    def to_json(self) -> dict[str, Any]:
        return {
            "seq": self.seq,
            "id": self.key,
            "author": self.author.username if self.author else "",
            "base": self.base,
            "kind": self.kind,
            "time": self.created_at.isoformat(),
            "ops": self.ops,
        }
