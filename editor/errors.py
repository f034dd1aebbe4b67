"""The one family of errors. Each message is fit to show to a singer."""


class LyricsiteError(Exception):
    """Something went wrong that the message explains."""

    status = 400
    """How HTTP reports it."""


class InvalidInputError(LyricsiteError):
    """A value, an edit or a request that cannot be used as it stands."""


class UnreadableFileError(InvalidInputError):
    """A file that holds no score or lyric that can be read."""


class NotFoundError(LyricsiteError):
    """The thing does not exist, or the caller may not know that it does."""

    status = 404


class ForbiddenError(LyricsiteError):
    """The caller may see the score but not make this change."""

    status = 403


class TooOftenError(LyricsiteError):
    """A rate limit has been reached."""

    status = 429


class WorkerError(LyricsiteError):
    """A worker process crashed, or ran out of time or memory."""

    status = 503


class ConflictError(LyricsiteError):
    """What was to be undone has been changed since."""

    status = 409

    def __init__(self, message: str, conflicts: list[dict[str, object]]) -> None:
        super().__init__(message)
        self.conflicts = conflicts
