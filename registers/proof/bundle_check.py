"""Checking an evidence bundle. It needs the file and nothing else: no Django, database or network."""

import io
import json
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Literal

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat
from pydantic import BaseModel

from registers import chain
from registers.proof.archives import member_digest
from registers.proof.links import Breach, Chain, Link
from registers.proof.signed import Hex32, Signed, Unreadable, parse_seal, signed_by
from stations.words import Text, _

MANIFEST, JOURNAL, SUMS, SIGNATURE, KEY = "manifest.json", "journal.jsonl", "SHA256SUMS", "SHA256SUMS.sig", "key.pem"
MAX_EXPANDED = 8 * 2**30
#: The most that is read at once: the manifest, the list of digests, or one entry.
MAX_PIECE = 16 * 2**20

#: What the zip module raises on a file that is cut short, scrambled or encrypted.
DAMAGED_ZIP = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OverflowError)


class Manifest(BaseModel):
    format: Literal["lineclear-bundle-1"] = "lineclear-bundle-1"
    station: str
    since: str
    until: str
    first: int
    last: int
    #: The hashes of the entry before the first, and of the last.
    previous_hash: str
    last_hash: str
    made_at: str
    made_by: str
    demo: bool
    public_key: Hex32


def pem_of(public_key: str) -> bytes:
    key = Ed25519PublicKey.from_public_bytes(bytes.fromhex(public_key))
    return key.public_bytes(Encoding.PEM, PublicFormat.SubjectPublicKeyInfo)


def check_bundle(path: Path, seals: Sequence[Signed] = ()) -> tuple[Manifest, list[Breach]]:
    """``seals`` were kept elsewhere: each must fit the bundle's chain and key. Raises Unreadable."""
    with path.open("rb") as source:
        try:
            with zipfile.ZipFile(source) as archive:
                if sum(member.file_size for member in archive.infolist()) > MAX_EXPANDED:
                    raise Unreadable(_("{name} expands to more than {limit} GB.", name=path, limit=MAX_EXPANDED >> 30))
                manifest = Manifest.model_validate_json(_piece(archive, MANIFEST))
                return manifest, [*_entries(archive, manifest, seals), *_files(archive, manifest)]
        except (*DAMAGED_ZIP, KeyError, OSError) as error:
            cause = str(error).partition("\n")[0][:200]
            message = _("{name} is damaged, or is not an evidence bundle: {cause}", name=path, cause=cause)
            raise Unreadable(message) from None


def _piece(archive: zipfile.ZipFile, name: str) -> bytes:
    with archive.open(name) as member:
        return member.read(MAX_PIECE)


def _files(archive: zipfile.ZipFile, manifest: Manifest) -> Iterator[Breach]:
    def breach(message: Text) -> Breach:
        return Breach("bundle-changed", manifest.station, None, message)

    sums, key = _piece(archive, SUMS), manifest.public_key
    if not signed_by(key, _piece(archive, SIGNATURE), sums) or _piece(archive, KEY) != pem_of(key):
        yield breach(_("The bundle does not match its signature."))
        return
    listed = {line[66:]: line[:64] for line in sums.decode().splitlines()}
    for member in archive.infolist():
        if member.is_dir() or member.filename in (SUMS, SIGNATURE):
            continue
        if listed.pop(member.filename, None) != member_digest(archive, member):
            yield breach(_("The file {name} was edited or added.", name=member.filename))
    for name in listed:
        yield breach(_("The file {name} was removed.", name=name))


def _entries(archive: zipfile.ZipFile, manifest: Manifest, kept: Sequence[Signed]) -> Iterator[Breach]:
    names = [name for name in archive.namelist() if name.startswith("seals/") and name.endswith(".json")]
    enclosed = [parse_seal(io.BytesIO(_piece(archive, name)), name) for name in names]
    followed = Chain(manifest.station, manifest.first - 1, manifest.previous_hash)
    sealed, hashes = {seal.entry for seal in (*enclosed, *kept)}, {followed.seq: followed.hash}
    with archive.open(JOURNAL) as journal:
        while line := journal.readline(MAX_PIECE):
            try:
                entry = json.loads(line)
                link = Link([entry[column] for column in chain.HASHED], entry["hash"], entry["rows"])
                breach = followed.follow(link)
            except (ValueError, LookupError, TypeError, RecursionError):
                breach = followed.breach("entry-changed", _("It cannot be read."))
            if breach:
                yield breach
                return
            if followed.seq in sealed:
                hashes[followed.seq] = followed.hash
    if (followed.seq, followed.hash) != (manifest.last, manifest.last_hash):
        yield followed.breach("shortened", _("The bundle should end at entry {last}.", last=manifest.last))
    # An enclosed seal may be of a retired key. It is the signed list of files that vouches for it.
    yield from filter(None, (seal.against(hashes.get(seal.entry), None) for seal in enclosed))
    for seal in kept:
        if seal.station != manifest.station or not manifest.first - 1 <= seal.entry <= manifest.last:
            yield Breach("seal-outside", seal.station, seal.entry, _("This seal's entry is not in the bundle."))
        elif breach := seal.against(hashes.get(seal.entry), {manifest.public_key}):
            yield breach
