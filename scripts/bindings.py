# SPDX-License-Identifier: GPL-2.0-only
"""Checks device trees against the project's bindings, with dt-schema's own tools."""

import shutil
import subprocess
from pathlib import Path
from typing import Sequence, Union

import dt_source
import uml

BINDINGS = sorted((uml.TOP / "dt-bindings/display/panel").glob("*.yaml"))

# What the project's bindings and example nodes refer to
KERNEL_SCHEMAS = [
    "display/panel/panel-common.yaml",
    "display/panel/panel-timing.yaml",
    "display/panel/display-timings.yaml",
    "display/lvds-data-mapping.yaml",
    "leds/backlight/common.yaml",
    "leds/backlight/pwm-backlight.yaml",
    "spi/*peripheral-props.yaml",
    "memory-controllers/*peripheral-props.yaml",
]


def complaints(command: Sequence[Union[str, Path]]) -> str:
    """The tools exit 0 when they reject, so all of their output counts."""
    result = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if result.returncode and not result.stdout:
        return f"{command[0]} exited with {result.returncode}"
    return result.stdout


def gather_schemas(folder: Path) -> Path:
    """Puts ours beside the kernel's, as they would be in its tree."""
    kernel = uml.KERNEL_SOURCE / "Documentation/devicetree/bindings"
    tree = uml.empty_folder(folder / "schemas")
    for pattern in KERNEL_SCHEMAS:
        for schema in kernel.glob(pattern):
            copy = tree / schema.relative_to(kernel)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(schema, copy)
    for binding in BINDINGS:
        shutil.copyfile(binding, tree / "display/panel" / binding.name)
    return tree


def make_schema(tree: Path) -> Path:
    schema = tree.with_suffix(".json")
    problem = complaints(["dt-mk-schema", "-j", "-o", schema, tree])
    if problem:
        raise RuntimeError(problem)
    return schema


def compile_source(source: str, blob: Path) -> Path:
    include = uml.KERNEL_SOURCE / "scripts/dtc/include-prefixes"
    text = dt_source.run([*dt_source.CPP, "-I", include, "-I", uml.TOP, "-"], source.encode())
    blob.write_bytes(dt_source.compile_text(text.decode(), uml.TOP))
    return blob


def validate(schema: Path, blobs: Sequence[Path]) -> str:
    """Without -m, a misspelt compatible would match no binding and so pass."""
    return complaints(["dt-validate", "-m", "-s", schema, *blobs])
