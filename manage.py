#!/usr/bin/env python
"""Django's management commands; the same as ``lyricsite manage``."""

import sys

from lyricsite.cli import main

if __name__ == "__main__":
    sys.exit(main(["manage", *sys.argv[1:]]))
