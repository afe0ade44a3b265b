"""The demo's first start, with its week of history: the time until it answers, and the memory that it then holds."""

import json
import os
import resource
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import httpx

MANAGE = Path(__file__).parent.parent / "manage.py"
LONGEST_WAIT = 300


def measure() -> dict[str, float]:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        port = listener.getsockname()[1]
    embedded = {name: value for name, value in os.environ.items() if name not in ("DATABASE_URL", "REDIS_URL")}
    with tempfile.TemporaryDirectory() as folder:
        began = time.monotonic()
        command = [sys.executable, str(MANAGE), "demo", "--port", str(port)]
        with subprocess.Popen(command, env={**embedded, "LINECLEAR_DATA_DIR": folder}, stdout=subprocess.PIPE) as demo:
            try:
                if not any(b"Line Clear is at" in line for line in demo.stdout or ()):
                    raise RuntimeError("the demo did not start")
                httpx.get(f"http://127.0.0.1:{port}/sign-in/", timeout=LONGEST_WAIT, trust_env=False).raise_for_status()
                seconds = time.monotonic() - began
            finally:
                demo.terminate()
            used: resource.struct_rusage = os.wait4(demo.pid, 0)[2]
    return {
        "first_start_seconds": round(seconds, 1),
        "first_start_cpu_seconds": round(used.ru_utime + used.ru_stime, 1),
        "first_start_megabytes": round(used.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)),
    }


if __name__ == "__main__":
    print(json.dumps(measure()))
