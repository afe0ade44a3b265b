"""Finding mislinked and unreachable elements in a yard."""

from collections.abc import Iterator

from stations.files.base import Path
from stations.files.schema import StationFile


def check_yard(station: StationFile) -> Iterator[tuple[Path, str]]:
    """Each fault in the station's yard: where it stands in the file, and its cause."""
    yield from ()
