"""Drawing a score, a system at a time, with lyrics plugged in."""
