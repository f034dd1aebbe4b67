"""typing in the largest song in Chromium, and what importing it costs other users"""

import itertools
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor

from playwright.sync_api import sync_playwright

from benchmarks.timing import milliseconds, summary
from tests.browser.chromium import launch
from tests.browser.person import Person
from tests.corpus import ROOT
from tests.server import Server, new_edit

LARGEST, MEDIAN = ROOT / "lieder/lc6482032.mxl", ROOT / "lieder/lc5062139.mxl"
WORDS = "and then the sun was sink-ing low be-hind the hills of Ath-ens while we wait-ed for the word " * 2

# From each key press to just after the next frame has been painted.
_WATCH = """() => {
  window.painted = [];
  addEventListener("keydown", ({ timeStamp }) => {
    requestAnimationFrame(() => setTimeout(() => painted.push(performance.now() - timeStamp)));
  }, true);
}"""
_ENGRAVINGS = (
    "performance.getEntriesByType('resource').filter(e => e.name.includes('/bars/')).map(e => e.duration)"
)


def run() -> None:
    with tempfile.TemporaryDirectory() as folder:
        server = Server(folder).start()
        try:
            _typing(server)
            _importing(server)
        finally:
            server.kill()


def _typing(server: Server) -> None:
    with sync_playwright() as playwright:
        browser = launch(playwright)
        for song in (MEDIAN, LARGEST):
            ann = Person(browser.new_context(viewport={"width": 1440, "height": 900}, base_url=server.url))
            ann.sign_up("ann").open_new(song.read_bytes(), song.name).add_lyric("English")
            ann.page.wait_for_timeout(3000)
            ann.page.evaluate(_WATCH)
            ann.page.evaluate(
                "performance.clearResourceTimings(); performance.setResourceTimingBufferSize(9999)"
            )
            ann.page.keyboard.type(WORDS, delay=120)
            ann.saved()
            print(f"  {song.stem}, key to paint: {summary(ann.page.evaluate('painted'))}")
            print(
                f"  {song.stem}, fetching a newly engraved system: {summary(ann.page.evaluate(_ENGRAVINGS))}"
            )
            ann.context.close()


def _importing(server: Server) -> None:
    ann, ben = server.client("importer"), server.client("typist")
    score = ben.upload(MEDIAN.read_bytes())
    lyric, counter = score["lyrics"][0], itertools.count()

    def edit_and_engrave() -> None:
        operation = {
            "op": "set",
            "lyric": lyric["id"],
            "path": lyric["syllables"][0]["path"],
            "text": f"la{next(counter)}",
        }
        ben.post(f"/scores/{score['id']}/edits", json=new_edit(operation)).raise_for_status()
        ben.get(f"/scores/{score['id']}/systems/1.svg", params={"lyric": lyric["id"]}).raise_for_status()

    edit_and_engrave()
    print(
        f"  another user's edit and its system, alone: {summary([milliseconds(edit_and_engrave) for _ in range(60)])}"
    )
    with ThreadPoolExecutor(1) as pool:
        imports = pool.submit(
            lambda: [milliseconds(lambda: ann.upload(LARGEST.read_bytes())) for _ in range(5)]
        )
        times, deadline = [], time.monotonic() + 120
        while not imports.done() and time.monotonic() < deadline:
            times.append(milliseconds(edit_and_engrave))
    print(f"  the same during imports of {LARGEST.stem}: {summary(times)}; slowest {max(times):.0f} ms")
    print(f"  each of those imports: {summary(imports.result())}")
