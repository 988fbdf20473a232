# SPDX-License-Identifier: GPL-2.0-only
"""The bench's trace, as kunit/bench/trace.c writes it. Times are in nanoseconds."""

from dataclasses import dataclass, field


@dataclass
class Net:
    name: str
    kind: str
    changes: list[tuple[int, int]] = field(default_factory=list)

    def value_at(self, time: int) -> int:
        return next((value for when, value in reversed(self.changes) if when <= time), 0)


@dataclass
class Wait:
    rule: str
    start: int
    end: int
    limit: int


@dataclass
class Trace:
    nets: dict[str, Net] = field(default_factory=dict)
    pins: list[str] = field(default_factory=list)
    notes: dict[str, list[tuple[int, str]]] = field(default_factory=dict)
    waits: list[Wait] = field(default_factory=list)

    def used_nets(self) -> list[Net]:
        """Those that reach the chip and ever change: rails first, the backlight last."""
        nets = [self.nets[name] for name in dict.fromkeys(self.pins)]
        used = [net for net in nets if net.changes and net.kind != "ppm"]
        return sorted(used, key=lambda net: (net.kind != "rail", net.name == "backlight"))

    def commit(self, first_step: str) -> tuple[int, int]:
        """The start and end of the first mode set that begins with that callback."""
        steps = self.notes.get("drm", [])
        start = next((when for when, step in steps if step == first_step), None)
        if start is None:
            raise ValueError(f"the display controller never called {first_step}")
        return start, next(when for when, step in steps if when >= start and not step)

    def time_to_light(self) -> int:
        start, end = self.commit("prepare")
        for when, value in self.nets["backlight"].changes:
            if value and start <= when <= end:
                return when - start
        raise ValueError("the backlight never came on")


def parse(text: str) -> Trace:
    trace = Trace()
    for line in text.splitlines():
        stamp, event, name, *rest = line.split("\t")
        time = int(stamp)
        if event == "net":
            trace.nets[name] = Net(name, rest[0])
        elif event == "pin":
            trace.pins.append(name)
        elif event == "set":
            trace.nets[name].changes.append((time, int(rest[0])))
        elif event == "note":
            trace.notes.setdefault(name, []).append((time, rest[0]))
        elif event == "wait":
            trace.waits.append(Wait(name, time - int(rest[0]), time, int(rest[1])))
        else:
            raise ValueError(f"unknown event in the trace: {line}")
    return trace
