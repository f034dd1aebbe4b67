"""Files back out. Start at ``editor.export.writing``."""
