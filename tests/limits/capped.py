"""Run by test_past_the_limits in a child process: gives files to a reader with little memory and processor time."""

import json
import resource
import sys
from pathlib import Path

import django

HEADROOM_BYTES = 256 * 2**20
PROCESSOR_SECONDS = 60


def main():
    django.setup()
    import openpyxl  # noqa: F401  Its import is not part of the reading.

    from operations.cautions.reading import read_list
    from operations.drills.script import read_drill
    from registers.proof.signed import Unreadable, read_seal
    from stations.files.reader import read_station
    from stations.files.text import BadFile
    from stations.timetable.importing import import_path

    readers = {
        "station": read_station,
        "drill": read_drill,
        "timetable": import_path,
        "cautions": lambda path: read_list(path.open("rb"), path.name, {}),
        "seal": read_seal,
    }
    cap = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize() + HEADROOM_BYTES
    resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
    resource.setrlimit(resource.RLIMIT_CPU, (PROCESSOR_SECONDS, PROCESSOR_SECONDS))
    readers["control"] = lambda path: bytearray(HEADROOM_BYTES * 2)
    for path in sorted(Path(sys.argv[1]).iterdir()):
        before = resource.getrusage(resource.RUSAGE_SELF).ru_utime
        try:
            readers[path.name.partition("-")[0]](path)
            said = "taken"
        except (BadFile, Unreadable, MemoryError) as error:
            said = f"{type(error).__name__}: {error}"
        seconds = resource.getrusage(resource.RUSAGE_SELF).ru_utime - before
        print(json.dumps([path.name, said[:300], round(seconds, 2)]), flush=True)


if __name__ == "__main__":
    main()
