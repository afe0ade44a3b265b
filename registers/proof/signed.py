"""A seal as it is signed, printed and saved. No Django here."""

import hashlib
import json
from pathlib import Path
from typing import IO, Annotated, Literal

from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey
from pydantic import BaseModel, ConfigDict, Field, ValidationError

from registers import chain
from registers.proof.links import Breach
from stations.words import Text, _

MAX_BYTES = 8192

Hex32 = Annotated[str, Field(pattern=r"^[0-9a-f]{64}$")]


class Unreadable(Exception):
    """A file is not what it was given as."""

    def __init__(self, message: Text) -> None:
        super().__init__(message)


def signed_by(public_key: str, signature: bytes, message: bytes) -> bool:
    try:
        Ed25519PublicKey.from_public_bytes(bytes.fromhex(public_key)).verify(signature, message)
    except (InvalidSignature, ValueError):
        return False
    return True


def in_groups(digits: str, size: int = 4) -> str:
    return " ".join(digits[start : start + size] for start in range(0, len(digits), size))


def fingerprint(public_key: str) -> str:
    """A key in a form short enough to read over the telephone."""
    return in_groups(hashlib.sha256(bytes.fromhex(public_key)).hexdigest()[:32])


class Signed(BaseModel):
    """The head of a station's chain at some moment, and the installation's signature on it."""

    model_config = ConfigDict(extra="forbid", frozen=True, strict=True)

    format: Literal["lineclear-seal-1"] = "lineclear-seal-1"
    station: Annotated[str, Field(pattern=r"^[^\x00-\x20]{1,8}$")]
    entry: Annotated[int, Field(ge=1, lt=2**63)]
    hash: str
    occasion: Literal["handover", "day"]
    day: str
    sealed_at: str
    demo: bool
    public_key: Hex32
    signature: Annotated[str, Field(pattern=r"^([0-9a-f]{128})?$")] = ""

    @property
    def message(self) -> bytes:
        return chain.canonical(self.model_dump(exclude={"signature"})).encode()

    @property
    def genuine(self) -> bool:
        return signed_by(self.public_key, bytes.fromhex(self.signature), self.message)

    def against(self, found: str | None, trusted: set[str] | None) -> Breach | None:
        """``found`` is the hash that the chain has at this seal's entry. With no ``trusted`` keys, any will do."""
        if not self.genuine:
            code, message = "seal-changed", _("Its seal of {day} does not match its signature.", day=self.day)
        elif found is None:
            code, message = "shortened", _("It was sealed on {day}, and is no longer in the journal.", day=self.day)
        elif found != self.hash:
            code = "rewritten"
            message = _("It is not the entry sealed on {day}: the journal was rewritten at or before it.", day=self.day)
        elif trusted and self.public_key not in trusted:
            code = "foreign-key"
            message = _("Its seal was signed with another key, {key}.", key=fingerprint(self.public_key))
        else:
            return None
        return Breach(code, self.station, self.entry, message)


def parse_seal(source: IO[bytes], name: str) -> Signed:
    """Raises Unreadable. Any encoding and layout that JSON allows reads the same."""
    data = source.read(MAX_BYTES + 1)
    try:
        if len(data) > MAX_BYTES:
            raise Unreadable(_("{name} is not a seal: a seal is under {limit} bytes.", name=name, limit=MAX_BYTES))
        return Signed.model_validate(json.loads(data))
    except ValidationError as error:
        if fields := ", ".join(str(each["loc"][0])[:40] for each in error.errors()[:10] if each["loc"]):
            raise Unreadable(_("{name} is not a seal. Missing or wrong: {fields}.", name=name, fields=fields)) from None
    except (ValueError, RecursionError):
        pass
    raise Unreadable(_("{name} is not a seal: it does not hold a JSON object.", name=name))


def kept_seal(source: IO[bytes], name: str) -> Signed:
    """A seal from outside. One that was edited says nothing about the journal, so it is refused as a file."""
    if not (seal := parse_seal(source, name)).genuine:
        raise Unreadable(_("{name} does not match its own signature. It was edited or damaged.", name=name))
    return seal


def read_seal(path: Path) -> Signed:
    with path.open("rb") as source:
        return kept_seal(source, str(path))
