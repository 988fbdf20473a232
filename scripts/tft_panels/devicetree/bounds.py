# SPDX-License-Identifier: GPL-2.0-only
"""The most that the readers take. Documentation/using.rst states these limits."""

from pathlib import Path

# Of a blob, and of a source with its includes, both before and after its macros are expanded
MOST_BYTES = 8 << 20
MOST_NODES = 20_000
MOST_PROPERTIES = 200_000
MOST_FRAGMENTS = 1000
MOST_PANELS = 1000
MOST_NAME = 255
# The kernel stops at about the same depth.
MOST_DEPTH = 64
MOST_INCLUDE_DEPTH = 32

# For one run of cpp or dtc
MOST_CPU_SECONDS = 10
MOST_MEMORY = 512 << 20

TOO_LARGE = f"it is larger than the limit of {MOST_BYTES >> 20} MiB"
TOO_LARGE_EXPANDED = f"with its includes and macros, {TOO_LARGE}"
TOO_DEEP = f"it is nested deeper than the limit of {MOST_DEPTH} levels"
TOO_MANY = f"it has more than the limit of {MOST_NODES} nodes or {MOST_PROPERTIES} properties"
NAME_TOO_LONG = f"it has a name longer than the limit of {MOST_NAME} characters"
INCLUDES_TOO_DEEP = (f"its includes are nested deeper than the limit of {MOST_INCLUDE_DEPTH} files;"
                     " does one include itself?")
TOO_COSTLY = (f"compiling it takes more than the limit of {MOST_CPU_SECONDS} seconds or"
              f" {MOST_MEMORY >> 20} MiB of memory")


def read(path: Path) -> bytes:
    """Also ends for a file that has no end."""
    with path.open("rb") as file:
        data = file.read(MOST_BYTES + 1)
    if len(data) > MOST_BYTES:
        raise ValueError(TOO_LARGE)
    return data
