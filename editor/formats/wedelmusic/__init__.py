"""WEDELMUSIC files: a lyric (``.lwf``) and a part (``.swf``), tied together by figure paths."""
