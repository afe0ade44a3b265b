"""The installation's secrets: files in the data folder, made on first use."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path


def secret(data_dir: Path, name: str) -> str:
    path = data_dir / "keys" / name
    if not path.exists():
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        # Linking a finished file into place lets several processes start at once and agree on one secret.
        with tempfile.NamedTemporaryFile("w", dir=path.parent) as draft:
            draft.write(secrets.token_hex(32))
            draft.flush()
            os.fsync(draft.fileno())
            with suppress(FileExistsError):
                os.link(draft.name, path)
    return path.read_text().strip()
