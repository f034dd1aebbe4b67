"""run any Django management command"""

import argparse

from lyricsite.database import use_settings


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("arguments", nargs=argparse.REMAINDER)


def run(options: argparse.Namespace) -> None:
    from django.core.management import execute_from_command_line

    use_settings()
    execute_from_command_line(["lyricsite manage", *options.arguments])
