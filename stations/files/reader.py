"""From the text of a station file to a checked :class:`StationFile`."""

from functools import cache, lru_cache
from pathlib import Path

from pydantic import ValidationError

from stations.files.schema import StationFile
from stations.files.text import MAX_BYTES, BadFile, Fault, decode, read_yaml
from stations.yard.check import check_yard

SHIPPED = Path(__file__).parent.parent / "data"


@lru_cache(maxsize=1024)
def parse_station(text: str, name: str = "station file") -> StationFile:
    """The station that a text describes. Raises BadFile with every fault found."""
    document = read_yaml(text, name)
    try:
        station = StationFile.model_validate(document.data)
    except ValidationError as error:
        raise BadFile(name, document.faults(error)) from None
    if faults := [Fault(document.line(path), cause) for path, cause in check_yard(station)]:
        raise BadFile(name, faults)
    return station


def shipped_codes() -> list[str]:
    return sorted(path.stem for path in SHIPPED.glob("*.yaml"))


def locate(file_or_code: str, beside: Path = Path()) -> Path:
    """The path of a station file, given a path or the code of a shipped station."""
    if file_or_code.upper() in shipped_codes():
        return SHIPPED / f"{file_or_code.upper()}.yaml"
    return beside / file_or_code


def read_text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            raw = file.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        raise BadFile(str(path), [Fault(None, f"cannot be read: {getattr(error, 'strerror', error)}")]) from None
    if len(raw) > MAX_BYTES:
        raise BadFile(str(path), [Fault(None, f"the file is larger than {MAX_BYTES:,} bytes")])
    return decode(raw, str(path))


def read_station(path: Path) -> StationFile:
    return parse_station(read_text(path), str(path))


@cache
def shipped(code: str) -> StationFile:
    return read_station(locate(code))
