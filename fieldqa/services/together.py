"""Group commit: writers that wait for the same project share the next transaction, and its one flush to disk."""

import threading
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from typing import Generic, TypeVar

Request = TypeVar("Request")
Answer = TypeVar("Answer")


@dataclass
class _Group(Generic[Request, Answer]):
    requests: list[Request] = field(default_factory=list)
    answers: Sequence[Answer] | None = None
    ended: threading.Event = field(default_factory=threading.Event)


class Together(Generic[Request, Answer]):
    """`store` answers every request of a group once they are all on disk, or raises and stores none."""

    def __init__(self, store: Callable[[Sequence[Request]], Sequence[Answer]]) -> None:
        self._store = store
        self._guard = threading.Lock()
        self._open: dict[Hashable, _Group[Request, Answer]] = {}
        self._last: dict[Hashable, _Group[Request, Answer]] = {}

    def store(self, key: Hashable, request: Request) -> Answer:
        """If its group fails it is tried alone, so that one request's fault never refuses another."""
        with self._guard:
            group = self._open.setdefault(key, _Group())
            place = len(group.requests)
            group.requests.append(request)
        if place:
            group.ended.wait()
        else:
            try:
                self._lead(key, group)
            except Exception:
                if len(group.requests) == 1:
                    raise
        return self._store([request])[0] if group.answers is None else group.answers[place]

    def _lead(self, key: Hashable, group: _Group[Request, Answer]) -> None:
        """Others join for as long as the group before is at work. Nobody waits for company."""
        if before := self._last.get(key):
            before.ended.wait()
        with self._guard:
            self._last[key] = self._open.pop(key)
        try:
            group.answers = self._store(group.requests)
        finally:
            with self._guard:
                del self._last[key]
            group.ended.set()
