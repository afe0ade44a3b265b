"""Positions along one axis, from constraints of the form "this stands at least so far right of that"."""

from collections import deque
from collections.abc import Collection, Hashable, Iterable
from typing import Generic, TypeVar

T = TypeVar("T", bound=Hashable)


class Spacing(Generic[T]):
    """``x`` always meets every constraint taken so far."""

    def __init__(self, things: Iterable[T]) -> None:
        self.x = dict.fromkeys(things, 0)
        self._after: dict[T, list[tuple[T, int]]] = {thing: [] for thing in self.x}
        self._before: dict[T, list[tuple[T, int]]] = {thing: [] for thing in self.x}

    def require(self, left: T, right: T, gap: int) -> bool:
        """Take a constraint, unless it contradicts those already taken."""
        moved: dict[T, int] = {}
        queue = deque([(right, self.x[left] + gap)])
        while queue:
            thing, least = queue.popleft()
            if moved.get(thing, self.x[thing]) < least:
                if thing == left:
                    return False
                moved[thing] = least
                queue += ((later, least + space) for later, space in self._after[thing])
        self.x |= moved
        self._after[left].append((right, gap))
        self._before[right].append((left, gap))
        return True

    def tie(self, left: T, right: T, gap: int = 0) -> bool:
        """Hold two things exactly so far apart, if that can be."""
        return self.require(left, right, gap) and self.require(right, left, -gap)

    def slide_right(self, things: Collection[T]) -> None:
        """Move some things as far right as the others allow, within the present width."""
        self._slide(things, max(self.x.values()), self._before, -1)

    def slide_left(self, things: Collection[T]) -> None:
        self._slide(things, min(self.x.values()), self._after, 1)

    def _slide(self, things: Collection[T], limit: int, links: dict[T, list[tuple[T, int]]], sign: int) -> None:
        self.x |= dict.fromkeys(things, limit)
        queue = deque(self.x)
        while queue:
            thing = queue.popleft()
            for linked, gap in links[thing]:
                if sign * (self.x[linked] - self.x[thing]) < gap:
                    self.x[linked] = self.x[thing] + sign * gap
                    queue.append(linked)
