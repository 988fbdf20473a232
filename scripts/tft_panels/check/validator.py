# SPDX-License-Identifier: GPL-2.0-only
"""Runs dt-schema's tools with the project's bindings."""

import hashlib
import json
import os
import re
import shutil
import subprocess
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any, Sequence, Union

from ..project import ALL_BINDINGS, CACHE, TOP
from . import base_schemas

OLDEST_DT_SCHEMA = (2022, 8)
FORBIDDEN = "no such property here"


def find_tool(name: str) -> Path:
    """One on PATH comes before the one that install-dt-schema.sh took from PyPI."""
    found = shutil.which(name) or shutil.which(name, path=CACHE / "dt-schema/bin")
    if not found:
        raise ValueError(f"dt-schema's {name} is not on PATH")
    return Path(found)


def run_tool(command: Sequence[Union[str, Path]]) -> "subprocess.CompletedProcess[str]":
    return subprocess.run([find_tool(str(command[0])), *command[1:]], capture_output=True,
                          text=True, env={**os.environ, "PYTHONWARNINGS": "ignore"})


def diagnostics(command: Sequence[Union[str, Path]]) -> str:
    """The tools exit 0 when they reject, so all of their output counts."""
    result = run_tool(command)
    output = result.stdout + result.stderr
    if result.returncode and not output:
        return f"{command[0]} exited with {result.returncode}"
    return output


def check_version() -> None:
    tool, answer = find_tool("dt-mk-schema"), diagnostics(["dt-mk-schema", "--version"]).strip()
    version = re.match(r"(\d+)\.(\d+)", answer)
    if not version:
        raise ValueError(f"{tool} does not run: {answer.splitlines()[-1] if answer else ''}")
    if (int(version[1]), int(version[2])) < OLDEST_DT_SCHEMA:
        raise ValueError(f"{tool} is dt-schema {answer}; 2022.08 or later is needed")


def add_bindings(tree: Path) -> Path:
    """Puts ours among the schemas in TREE, as they would be in the kernel's."""
    for binding in ALL_BINDINGS:
        shutil.copyfile(binding, tree / binding.relative_to(TOP / "dt-bindings"))
    return tree


def name_forbidden(part: dict[str, Any]) -> dict[str, Any]:
    """Newer jsonschema does not say which property a false schema rejects. Of a const it does."""
    properties = part.get("properties")
    for name in properties if isinstance(properties, dict) else ():
        if part["properties"][name] is False:
            part["properties"][name] = {"const": FORBIDDEN}
    return part


def make_schema(tree: Path) -> Path:
    result = run_tool(["dt-mk-schema", "-j", tree])
    # Releases 2023.11 to 2024.05 find fault with their own schemas too.
    if result.returncode or str(tree) in result.stderr:
        raise ValueError(f"{find_tool('dt-mk-schema')} failed:\n{result.stderr.strip()}")
    schema = tree.with_suffix(".json")
    schema.write_text(json.dumps(json.loads(result.stdout, object_hook=name_forbidden)))
    return schema


def digest(path: Path) -> bytes:
    return hashlib.sha256(path.read_bytes()).hexdigest().encode()


def is_intact(cached: Path) -> bool:
    """A damaged schema may still be JSON, so each has a checksum beside it."""
    try:
        return digest(cached) == cached.with_suffix(".sha256").read_bytes()
    except OSError:
        return False


def store(schema: Path, cached: Path) -> None:
    CACHE.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=CACHE) as folder:
        checksum = Path(folder, "checksum")
        checksum.write_bytes(digest(schema))
        os.replace(shutil.copy(schema, folder), cached)
        os.replace(checksum, cached.with_suffix(".sha256"))


def standalone_schema(scratch: Path, refresh: bool = False) -> Path:
    """Our bindings, processed with no kernel source. That takes seconds, so it is cached."""
    tool = find_tool("dt-mk-schema").resolve()
    key = hashlib.sha256(f"{tool} {tool.stat().st_ctime_ns}".encode())
    for source in (*ALL_BINDINGS, Path(base_schemas.__file__), Path(__file__)):
        key.update(source.read_bytes())
    cached = CACHE / f"schema-{key.hexdigest()[:16]}.json"
    if not refresh and is_intact(cached):
        return cached

    check_version()
    base_schemas.write(scratch / "schemas")
    schema = make_schema(add_bindings(scratch / "schemas"))
    # A read-only home, or a full one, costs time only.
    with suppress(OSError):
        store(schema, cached)
    return schema


def validate(schema: Path, blobs: Sequence[Path]) -> str:
    """Without -m, a misspelt compatible would match no binding and so pass."""
    return diagnostics(["dt-validate", "-m", "-s", schema, *blobs])
