"""What is stored."""

from editor.models.edit import Clash, Edit
from editor.models.lyric import Lyric, Slot
from editor.models.milestone import Milestone
from editor.models.score import Link, Member, Music, Role, Score
from editor.models.user import Token, User

__all__ = [
    "Clash",
    "Edit",
    "Link",
    "Lyric",
    "Member",
    "Milestone",
    "Music",
    "Role",
    "Score",
    "Slot",
    "Token",
    "User",
]
