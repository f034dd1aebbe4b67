"""Scores, the lyrics that point at them, and the pages that edit both."""
