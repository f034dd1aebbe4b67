"""What is stored."""

from editor.models.edit import Edit
from editor.models.lyric import Lyric, Slot
from editor.models.score import Member, Music, Role, Score
from editor.models.user import Token, User

__all__ = ["Edit", "Lyric", "Member", "Music", "Role", "Score", "Slot", "Token", "User"]
