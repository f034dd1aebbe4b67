"""One module for each command of ``lyricsite``."""
