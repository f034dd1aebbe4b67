import os
import shutil

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")


def launch(playwright):
    """The browser named by ``CHROMIUM``, else one on PATH, else the one that Playwright installed."""
    on_path = next(filter(None, map(shutil.which, NAMES)), None)
    return playwright.chromium.launch(executable_path=os.environ.get("CHROMIUM") or on_path, args=QUIET)
