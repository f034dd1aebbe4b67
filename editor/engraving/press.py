"""The press: engraves systems in worker processes, and keeps the results by content."""

import threading
from collections.abc import Callable
from concurrent.futures import Future

from cachetools import LRUCache

from editor.engraving.engraver import engrave
from editor.engraving.system import System
from editor.workers import Workers


class Press:
    def __init__(
        self, workers: Workers, megabytes: int = 128, engraver: Callable[[System], str] = engrave
    ) -> None:
        self.workers = workers
        self._engraver = engraver
        self._done: LRUCache[str, str] = LRUCache(megabytes << 20, getsizeof=len)
        self._running: dict[str, Future[str]] = {}
        self._lock = threading.Lock()

    def svg(self, system: System) -> str:
        """Viewers who ask for the same system at the same time share one engraving."""
        key = system.key
        with self._lock:
            if key in self._done:
                return self._done[key]
            if key not in self._running:
                self._running[key] = self.workers.start(self._engraver, system)
            future = self._running[key]
        svg = None
        try:
            svg = self.workers.wait(future)
            return svg
        finally:
            with self._lock:
                if self._running.get(key) is future:
                    del self._running[key]
                if svg is not None and len(svg) <= self._done.maxsize:
                    self._done[key] = svg
