"""MusicXML built from a score, for a song that has no MusicXML original."""
