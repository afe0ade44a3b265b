"""The demo's timetable. Its trains and times are made up, to suit the running times of the shipped stations."""

from pathlib import Path

from stations.models.timetable import Timetable
from stations.timetable import store
from stations.timetable.working import read_working

FILE = Path(__file__).with_name("invented.csv")


def load_invented() -> None:
    """Give the demo its timetable, unless it has one. The first real import replaces it."""
    if not Timetable.objects.exists():
        with FILE.open("rb") as file:
            draft = read_working(file, FILE.name, lambda done: None)
        draft.kind = "invented"
        store.save(draft)
