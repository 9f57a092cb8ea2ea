"""A list of callbacks."""

from collections.abc import Callable


class Listeners:
    """Callbacks to make when something has changed."""

    def __init__(self) -> None:
        """Start with none."""
        self._callbacks: dict[object, Callable[[], None]] = {}

    def add(self, callback: Callable[[], None]) -> Callable[[], None]:
        """Add a callback, and return the function that removes it."""
        token = object()
        self._callbacks[token] = callback

        def remove() -> None:
            self._callbacks.pop(token, None)

        return remove

    def __call__(self) -> None:
        """Make every callback."""
        for callback in list(self._callbacks.values()):
            callback()
