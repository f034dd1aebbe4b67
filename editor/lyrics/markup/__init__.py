"""WEDELMUSIC markup: the exact text form of one voice of a lyric."""
