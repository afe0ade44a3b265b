"""Proving each shipped yard, in seconds of processor time. The target is under 60 for each."""

from operations.prover.search import prove
from stations.files.reader import shipped, shipped_codes


def measure() -> dict[str, float]:
    figures: dict[str, float] = {}
    for station in map(shipped, shipped_codes()):
        if station.yard:
            proof = prove(station)
            if not proof.safe:
                raise RuntimeError(f"{station.code}: {proof.verdict}\n{proof.drill()}")
            figures[f"prove_{station.code.lower()}_seconds"] = round(proof.seconds, 1)
            figures[f"prove_{station.code.lower()}_states"] = proof.states
    return figures


if __name__ == "__main__":
    print(measure())
