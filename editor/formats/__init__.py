"""Files in and out: one module or folder a format. Start at ``editor.formats.reading``."""
