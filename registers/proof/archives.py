"""Writing and checking a large zip, as bundles and backups do."""

import hashlib
import os
import tempfile
import time
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO


@contextmanager
def replacing(path: Path) -> Iterator[IO[bytes]]:
    """A file that only its owner can read. It takes its name once it is whole and on the disk."""
    try:
        handle, draft = tempfile.mkstemp(prefix=".", suffix=".part", dir=path.parent)
    except OSError as error:
        raise OSError(f"{path} cannot be written: {error.strerror}.") from None
    try:
        with os.fdopen(handle, "wb") as target:
            yield target
            target.flush()
            os.fsync(handle)
        os.replace(draft, path)
    finally:
        Path(draft).unlink(missing_ok=True)


def member_digest(archive: zipfile.ZipFile, member: str | zipfile.ZipInfo) -> str:
    digest = hashlib.sha256()
    with archive.open(member) as content:
        while piece := content.read(2**18):
            digest.update(piece)
    return digest.hexdigest()


class Writer:
    """Adds members piece by piece, and remembers the SHA-256 of each."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self.digests: dict[str, str] = {}

    def add(self, name: str, pieces: Iterable[bytes]) -> int:
        """Returns the number of pieces."""
        info = zipfile.ZipInfo(name, time.localtime()[:6])
        info.compress_type = zipfile.ZIP_DEFLATED
        digest, count = hashlib.sha256(), 0
        with self._archive.open(info, "w", force_zip64=True) as member:
            for piece in pieces:
                member.write(piece)
                digest.update(piece)
                count += 1
        self.digests[name] = digest.hexdigest()
        return count
