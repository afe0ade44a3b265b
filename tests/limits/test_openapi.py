"""The OpenAPI document is valid, docs/openapi.json is the current one, and the API keeps to it."""

import json
import os
import subprocess
import sys
from pathlib import Path

from django.core.management import call_command

COMMITTED = Path(__file__).parents[2] / "docs" / "openapi.json"
CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"
#: Most generated codes would name no station, and get no further than a 404.
CONFIGURATION = '[parameters]\n"path.code" = "BGHU"\n'


def test_the_committed_document_is_current_and_valid(tmp_path):
    made = tmp_path / "openapi.json"
    call_command("spectacular", "--format=openapi-json", "--validate", "--fail-on-warn", f"--file={made}")
    assert json.loads(made.read_text()) == json.loads(COMMITTED.read_text()), (
        "Run: lineclear spectacular --format openapi-json --file docs/openapi.json"
    )


def test_schemathesis_finds_no_fault(server, tmp_path):
    """FUZZ=20 tries twenty times as many requests, and FUZZ_AS names another demo account to send them."""
    (tmp_path / "schemathesis.toml").write_text(CONFIGURATION)
    authorization = server.api(os.environ.get("FUZZ_AS", "sm.bghu")).headers["Authorization"]
    command = [
        *(sys.executable, "-m", "schemathesis.cli", "run", f"{server.url}/api/schema/"),
        *("--header", f"Authorization: {authorization}", "--checks", CHECKS, "--phases", "fuzzing", "--mode", "all"),
        *("--seed", "1", "--max-examples", str(2 * int(os.environ.get("FUZZ", "1"))), "--generation-database", "none"),
        *("--suppress-health-check", "all", "--warnings", "off", "--no-color"),
    ]
    environment = {**os.environ, "NO_PROXY": "127.0.0.1", "no_proxy": "127.0.0.1"}
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, check=False)
    print(done.stdout[-6000:], done.stderr[-2000:])
    assert done.returncode == 0
    assert '"level": "ERROR"' not in server.log.read_text()
    server.run("verify")
