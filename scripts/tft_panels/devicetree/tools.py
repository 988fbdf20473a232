# SPDX-License-Identifier: GPL-2.0-only
"""Runs cpp and dtc within the limits, as a few lines of macros can expand without end."""

import os
import re
import signal
import subprocess
import tempfile
from pathlib import Path
from typing import Sequence, Union

from . import bounds

# The output may pass the limit by one block, which shows that it was cut off.
LIMITED = (f"ulimit -c 0; ulimit -t {bounds.MOST_CPU_SECONDS};"
           f" ulimit -d {bounds.MOST_MEMORY >> 10}; ulimit -f {bounds.MOST_BYTES // 512 + 1}")
# For a tool that waits, as on an included pipe
MOST_SECONDS = 6 * bounds.MOST_CPU_SECONDS
MOST_SHOWN = 2000

SIGNS = {
    r"#include nested": bounds.INCLUDES_TOO_DEEP,
    r"Includes nested too deeply": bounds.INCLUDES_TOO_DEEP,
    r"<stdin>\S* memory exhausted": bounds.TOO_DEEP,
    r"out of memory|memory exhausted|alloc\(\) failed|Killed signal|CPU time limit":
        bounds.TOO_COSTLY,
}


def cause(status: int, message: str) -> str:
    for sign, text in SIGNS.items():
        if re.search(sign, message):
            return text
    if status in (-signal.SIGKILL, -signal.SIGXCPU):
        return bounds.TOO_COSTLY
    shown = message[:MOST_SHOWN] or f"the compiler ended with status {status}"
    return f"it does not compile:\n{shown}"


def run(command: Sequence[Union[str, Path]], data: bytes = b"") -> bytes:
    """Returns the output. Raises ValueError with the tool's message, or the limit that it met."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        with subprocess.Popen(["sh", "-c", f'{{ {LIMITED}; }} 2>/dev/null; exec "$@"', "sh",
                               *command], stdin=subprocess.PIPE, stdout=output, stderr=errors,
                              env={**os.environ, "LC_ALL": "C"}, start_new_session=True) as tool:
            try:
                tool.communicate(data, timeout=MOST_SECONDS)
            except subprocess.TimeoutExpired:
                raise ValueError(bounds.TOO_COSTLY) from None
            finally:
                if tool.poll() is None:
                    os.killpg(tool.pid, signal.SIGKILL)

        if os.fstat(output.fileno()).st_size > bounds.MOST_BYTES:
            raise ValueError(bounds.TOO_LARGE_EXPANDED)
        output.seek(0)
        errors.seek(0)
        if tool.returncode:
            message = errors.read().decode(errors="replace").strip()
            raise ValueError(cause(tool.returncode, message))
        return output.read()
