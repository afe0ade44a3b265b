"""A division's stations strung into lines, from the neighbours that their files name."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from stations.files.schema import Neighbour, StationFile


@dataclass(frozen=True)
class Span:
    """A block section. An Up train runs from ``low`` to ``high``."""

    low: str
    high: str
    #: The end whose file describes it, and whose registers are read for it.
    keeper: str
    plan: Neighbour


@dataclass(frozen=True)
class Chain:
    """Sections that follow each other in the Up direction."""

    spans: tuple[Span, ...]

    @property
    def codes(self) -> list[str]:
        return [self.spans[0].low, *(span.high for span in self.spans)]

    def stretches(self, most: int) -> Iterator["Chain"]:
        for start in range(0, len(self.spans), most):
            yield Chain(self.spans[start : start + most])


def names_in(files: Sequence[StationFile]) -> dict[str, str]:
    """The name of each station and of each of its neighbours."""
    return {plan.code: plan.name for file in files for plan in file.neighbours} | {f.code: f.name for f in files}


def chains_of(files: Sequence[StationFile]) -> list[Chain]:
    """Every section once, longest line first. A junction appears in each line that meets there."""
    spans: dict[frozenset[str], Span] = {}
    for file in sorted(files, key=lambda file: file.code):
        for plan in file.neighbours:
            low, high = (file.code, plan.code) if plan.direction == "up" else (plan.code, file.code)
            spans.setdefault(frozenset((low, high)), Span(low, high, file.code, plan))
    onward: defaultdict[str, list[Span]] = defaultdict(list)
    for span in spans.values():
        onward[span.low].append(span)
    chains = []
    while starts := [code for code, leaving in onward.items() if leaving]:
        reached = {span.high for leaving in onward.values() for span in leaving}
        # Only a ring has no station at which to begin.
        walks = [_farthest(code, onward) for code in [c for c in starts if c not in reached] or starts[:1]]
        chains.append(Chain(longest := max(walks, key=len)))
        for span in longest:
            onward[span.low].remove(span)
    return sorted(chains, key=lambda chain: -len(chain.spans))


def _farthest(start: str, onward: dict[str, list[Span]]) -> tuple[Span, ...]:
    """The way from a station to the one that lies most sections beyond it."""
    ways: dict[str, tuple[Span, ...]] = {start: ()}
    queue = [start]
    for code in queue:
        for span in onward.get(code, ()):
            if span.high not in ways:
                ways[span.high] = (*ways[code], span)
                queue.append(span.high)
    return ways[queue[-1]]
