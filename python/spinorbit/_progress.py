"""A line on a terminal or in a notebook that says how far long work has come."""

import sys
import time

QUIET_SECONDS = 0.7
WIDTH = 24


def _is_watched() -> bool:
    return sys.stderr is not None and (sys.stderr.isatty() or "ipykernel" in sys.modules)


def _in_words(seconds: float) -> str:
    return f"{seconds:.0f} s" if seconds < 90 else f"{seconds / 60:.0f} min"


class ProgressLine:
    def __init__(self) -> None:
        self._began = self._stage_began = time.monotonic()
        self._done = 0.0
        self._length = 0

    def show(self, fraction: float | None) -> None:
        now = time.monotonic()
        if fraction is not None:
            # A later stage of the work counts from its own start.
            if fraction < self._done - 0.5:
                self._stage_began = now
            self._done = fraction
        if now - self._began < QUIET_SECONDS or not _is_watched():
            return
        done = self._done
        words = f"working, {_in_words(now - self._began)} so far"
        if 0 < done < 1:
            words = f"{done:.0%}, {_in_words((now - self._stage_began) * (1 - done) / done)} left"
        self._draw(f"spinorbit [{'#' * round(WIDTH * min(1, done)):<{WIDTH}}] {words}")

    def clear(self) -> None:
        if self._length:
            self._draw("")
            sys.stderr.write("\r")

    def _draw(self, text: str) -> None:
        sys.stderr.write(f"\r{text:<{self._length}}")
        sys.stderr.flush()
        self._length = len(text)
