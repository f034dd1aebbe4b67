"""Rate limits. They count by user, so that a class behind one address is not taken for one person."""

import hashlib
from dataclasses import dataclass

from django.core.cache import cache

from editor.errors import TooOftenError


@dataclass(frozen=True)
class Limit:
    name: str
    count: int
    minutes: int
    refusal: str

    def check(self, who: object) -> None:
        if cache.get(self._key(who), 0) >= self.count:
            wait = "a minute" if self.minutes == 1 else f"{self.minutes} minutes"
            raise TooOftenError(f"{self.refusal} Try again in {wait}.")

    def spend(self, who: object) -> None:
        self.check(who)
        key = self._key(who)
        try:
            cache.incr(key)
        except ValueError:
            cache.set(key, 1, 60 * self.minutes)

    def forget(self, who: object) -> None:
        cache.delete(self._key(who))

    def _key(self, who: object) -> str:
        return f"limit.{self.name}.{hashlib.sha256(repr(who).encode(errors='replace')).hexdigest()}"


PASSWORDS_FROM_ONE_PLACE = Limit("password", 8, 15, "There have been too many wrong passwords for this name.")
"""By name and address, so that a stranger's guesses do not lock the user out."""
PASSWORDS_FROM_ANYWHERE = Limit("passwords", 100, 15, PASSWORDS_FROM_ONE_PLACE.refusal)
RESET_MAILS = Limit("reset", 3, 60, "A message has already been sent to that address.")
FILES = Limit("files", 300, 1, "That is too many files at once.")
COMMENTS = Limit("comments", 60, 1, "That is too many comments at once.")
NEW_ACCOUNTS = Limit("accounts", 600, 60, "Too many accounts have been made from your network.")
"""The one limit by address, as there is no user yet. It leaves room for a whole school."""
