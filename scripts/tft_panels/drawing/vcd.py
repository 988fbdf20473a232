# SPDX-License-Identifier: GPL-2.0-only
"""A trace as a value change dump."""

import re

from .trace import Trace

# PulseView keeps a sample for every step, so a finer one would take gigabytes.
STEP_NS = 10
MARGIN_NS = 1_000_000


def vcd(trace: Trace) -> str:
    """Every net is one bit, as PulseView needs: a rail is up or down, a clock runs or not."""
    start = trace.commit("prepare")[0] - MARGIN_NS
    end = trace.commit("disable")[1] + MARGIN_NS
    nets = {chr(ord("a") + index): net for index, net in enumerate(trace.used_nets())}

    lines = [f"$timescale {STEP_NS} ns $end", "$scope module board $end"]
    for code, net in nets.items():
        name = re.sub(r"\W", "_", net.name) + ("_running" if net.kind == "clock" else "")
        lines.append(f"$var wire 1 {code} {name} $end")
    lines += ["$upscope $end", "$enddefinitions $end"]

    steps = {0: {code: net.value_at(start) for code, net in nets.items()}}
    for code, net in nets.items():
        for time, value in net.changes:
            if start < time < end:
                steps.setdefault((time - start) // STEP_NS, {})[code] = value
    steps.setdefault((end - start) // STEP_NS, {})

    for step, values in sorted(steps.items()):
        lines.append(f"#{step}")
        lines += [f"{int(bool(value))}{code}" for code, value in values.items()]
    return "\n".join(lines) + "\n"
