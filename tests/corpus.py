"""Finding the corpus of real scores, which is kept outside the repository."""

import os
import random
from pathlib import Path

import pytest

ROOT = Path(os.environ.get("LYRICSITE_CORPUS") or Path(__file__).resolve().parents[2] / "shared" / "corpus")
SEED = 1


def corpus_path(relative: str | Path) -> Path:
    """Skips the test where the corpus is absent. In CI it fails, lest a green run prove nothing."""
    path = ROOT / relative
    if not path.exists():
        reason = f"The corpus has no {relative}: set LYRICSITE_CORPUS to its folder."
        if os.environ.get("CI"):
            pytest.fail(reason)
        pytest.skip(reason)
    return path


def corpus_files(*globs: str, sample: int | None = None) -> list[str]:
    """Names to parametrise a test with, and to give to ``corpus_path``.

    A seeded sample of them, or all with ``LYRICSITE_CORPUS_ALL=1``. A glob that matches nothing stands for
    itself, so that ``corpus_path`` reports it.
    """
    found = {glob: [path.relative_to(ROOT).as_posix() for path in ROOT.glob(glob)] for glob in globs}
    names = sorted({name for matches in found.values() for name in matches})
    if sample is not None and sample < len(names) and os.environ.get("LYRICSITE_CORPUS_ALL") != "1":
        names = sorted(random.Random(SEED).sample(names, sample))
    return names + [glob for glob, matches in found.items() if not matches]
