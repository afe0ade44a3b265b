"""Reading a drill file. docs/drills.md gives the format."""

from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Annotated, Any

from pydantic import ConfigDict, Field, ValidationError

from operations.rules.fields import Moment
from stations.files.base import Model, Name, Prose
from stations.files.reader import read_text
from stations.files.text import BadFile, Fault, read_yaml
from stations.words import IST

SCRIPTS = Path(__file__).parent / "scripts"

MAX_STEPS = 5000
MAX_WAIT_SECONDS = 400 * 86400
#: A Wednesday.
START = datetime(2026, 1, 7, 10, tzinfo=IST)


class Wait(Model):
    wait: Annotated[float, Field(ge=0, le=MAX_WAIT_SECONDS)]


class Do(Model):
    """An action. Every other key is one of its fields."""

    model_config = ConfigDict(extra="allow")

    at: Name
    do: Name
    user: Annotated[Name | None, Field(alias="as")] = None
    cosigned_by: Name | None = None
    #: True, or the code of a refusal that must be among the reasons.
    refused: Annotated[bool | Name, Field(union_mode="left_to_right")] = False

    @property
    def fields(self) -> dict[str, Any]:
        return dict(self.model_extra or {})


class Check(Model):
    at: Name
    check: Name
    name: Name | None = None
    expected: Annotated[Name | None, Field(alias="is")] = None
    has: Prose | tuple[Prose, ...] = ()
    lacks: Prose | tuple[Prose, ...] = ()


Step = Wait | Do | Check


class Heading(Model):
    title: Prose
    rule: Prose | None = None
    stations: Annotated[tuple[Prose, ...], Field(min_length=1, max_length=50)]
    starts: Moment = START
    steps: Annotated[list[Any], Field(min_length=1, max_length=MAX_STEPS)]


@dataclass(frozen=True)
class Drill:
    path: Path
    title: str
    rule: str
    stations: tuple[str, ...]
    starts: datetime
    #: Each step with its line in the file.
    steps: list[tuple[int, Step]]


_KINDS: dict[str, type[Step]] = {"wait": Wait, "do": Do, "check": Check}


def parse_drill(text: str, path: Path) -> Drill:
    """Raises BadFile with the line and cause of every fault."""
    document = read_yaml(text, str(path))
    try:
        heading = Heading.model_validate(document.data)
    except ValidationError as error:
        raise BadFile(str(path), document.faults(error)) from None
    steps, faults = [], []
    for index, raw in enumerate(heading.steps):
        line = document.line(("steps", index))
        kinds = [kind for key, kind in _KINDS.items() if isinstance(raw, dict) and key in raw]
        if len(kinds) != 1:
            faults.append(Fault(line, "a step has exactly one of do, check and wait"))
            continue
        try:
            steps.append((line, kinds[0].model_validate(raw)))
        except ValidationError as error:
            faults += document.faults(error, ("steps", index))
    if faults:
        raise BadFile(str(path), faults)
    return Drill(path, heading.title, heading.rule or "", heading.stations, heading.starts, steps)


def read_drill(path: Path) -> Drill:
    return parse_drill(read_text(path), path)
