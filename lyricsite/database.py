"""Starting Django for the commands that use the database."""

import os

from editor.errors import LyricsiteError


def use_settings() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "lyricsite.settings")


def open_database() -> None:
    """Set Django up, and create or upgrade the database."""
    import django
    from django.core.management import call_command
    from django.db import DatabaseError, connection

    use_settings()
    django.setup()
    try:
        call_command("migrate", interactive=False, verbosity=0)
    except DatabaseError as error:
        raise LyricsiteError(f"{connection.settings_dict['NAME']}: {error}") from error
