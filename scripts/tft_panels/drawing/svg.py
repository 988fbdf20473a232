# SPDX-License-Identifier: GPL-2.0-only
"""A trace as a timing diagram: the power-up, the power-down and the first SPI frame."""

from html import escape
from itertools import count
from typing import Sequence

from .trace import Net, Trace, Wait

WIDTH = 1040
LEFT = 120
RIGHT = WIDTH - 30
ROW = 28
HIGH = 16
LANE = 30
# Wide enough for any common sans-serif font at 11 pixels
CHARACTER = 6.6

BUS = ("cs", "scl", "sda", "sdo")
SHORTEST_WAIT_SHOWN = 1_000_000

INK, FAINT, GRID = "#1f2933", "#66727f", "#e6e9ed"
KEPT, BROKEN = "#1b7a43", "#c62828"
COLOURS = {"rail": "#c2571a", "logic": "#1f5fbf", "clock": "#7a3fb0"}


def milliseconds(ns: int) -> str:
    """Cut and not rounded, so that a short wait never looks long enough."""
    return f"{ns // 10_000 / 100:g} ms"


def net_label(net: Net) -> str:
    peak = max((value for _, value in net.changes), key=abs)
    if net.kind == "rail":
        return f"{net.name} {peak / 1e6:g} V"
    if net.kind == "clock":
        return f"{net.name} " + (f"{peak / 1e6:g} MHz" if peak >= 1e6 else f"{peak:g} Hz")
    return net.name


class Chart:
    """Rows that share a time axis, which counts from START."""

    def __init__(self, top: float, title: str, start: int, end: int) -> None:
        self.start = start
        self.first = start - (end - start) // 40
        self.last = end + (end - start) // 25
        self.shapes: list[str] = []
        self.text(20, top + 16, title, size=14, weight="bold")
        self.top = self.y = top + 30

    def x(self, time: int) -> float:
        time = min(max(time, self.first), self.last)
        return round(LEFT + (RIGHT - LEFT) * (time - self.first) / (self.last - self.first), 1)

    def text(
        self, x: float, y: float, text: str, anchor: str = "start", colour: str = INK,
        size: int = 11, weight: str = "normal",
    ) -> None:
        self.shapes.append(
            f'<text x="{x:g}" y="{y:g}" text-anchor="{anchor}" fill="{colour}" '
            f'font-size="{size}" font-weight="{weight}">{escape(text)}</text>'
        )

    def path(self, steps: str, stroke: str, fill: str = "none", opacity: float = 1) -> None:
        self.shapes.append(
            f'<path d="{steps}" stroke="{stroke}" stroke-width="1.4" fill="{fill}" '
            f'fill-opacity="{opacity:g}"/>'
        )

    def row(self, label: str) -> float:
        """Returns the height of the new row's low level."""
        self.y += ROW
        self.text(LEFT - 10, self.y - 10, label, "end")
        return self.y - 6

    def net(self, net: Net) -> None:
        low = self.row(net_label(net))
        steps = f"M{LEFT} {low - HIGH * bool(net.value_at(self.first))}"
        for time, value in net.changes:
            if self.first < time < self.last:
                steps += f"H{self.x(time)}V{low - HIGH * bool(value)}"
        steps += f"H{RIGHT}"
        colour = COLOURS[net.kind]
        self.path(f"{steps}V{low}H{LEFT}Z", "none", colour, 0.13)
        self.path(steps, colour)

    def states(self, label: str, notes: Sequence[tuple[int, str]]) -> None:
        low = self.row(label)
        ends = [time for time, _ in notes[1:]] + [self.last]
        boxes = [
            (self.x(start), self.x(end), text)
            for (start, text), end in zip(notes, ends)
            if text and end > self.first and start < self.last
        ]
        for left, right, _ in boxes:
            self.path(f"M{left} {low}v-{HIGH}H{right}v{HIGH}Z", "#9aa5b1", "#f1f3f5")

        def spare(index: int) -> float:
            """The room on either side of that box's own text."""
            if not 0 <= index < len(boxes):
                return 0
            left, right, text = boxes[index]
            return (right - left - len(text) * CHARACTER) / 2

        # A narrow box borrows room from a neighbour.
        for index, (left, right, text) in enumerate(boxes):
            needed = (len(text) + 2) * CHARACTER
            if spare(index) > 0:
                self.text((left + right) / 2, low - 4, text, "middle")
            elif spare(index + 1) > needed:
                self.text(right + 3, low - 4, f"\u2039 {text}")
            elif spare(index - 1) > needed:
                self.text(left - 3, low - 4, f"{text} \u203a", "end")

    def commands(self, notes: Sequence[tuple[int, str]]) -> None:
        """Frames are far too short to see at this scale, so a burst is one tick."""
        bursts: list[tuple[float, list[str]]] = []
        for time, text in notes:
            if self.first < time < self.last:
                if not bursts or self.x(time) - bursts[-1][0] > 12:
                    bursts.append((self.x(time), []))
                bursts[-1][1].append(text)
        if not bursts:
            return

        low = self.row("commands")
        for (left, texts), right in zip(bursts, [x for x, _ in bursts[1:]] + [WIDTH]):
            self.path(f"M{left} {low}v-{HIGH}", COLOURS["logic"])
            forms = [" ".join(texts), f"{texts[0]} \u2026 {texts[-1]}", texts[0] + "\u2026", ""]
            fits = (form for form in forms if len(form) * CHARACTER <= right - left - 6)
            self.text(left + 4, low - 4, next(fits, ""))

    def waits(self, waits: Sequence[Wait]) -> None:
        lanes: list[list[tuple[float, float]]] = []
        for wait in waits:
            left, right = self.x(wait.start), self.x(wait.end)
            kept = wait.end - wait.start >= wait.limit
            sign = "\u2265" if kept else "<"
            figures = f"{milliseconds(wait.end - wait.start)} {sign} {milliseconds(wait.limit)}"
            half = max(len(wait.rule), len(figures)) * CHARACTER / 2
            middle = min(max((left + right) / 2, LEFT + half), WIDTH - 8 - half)
            span = (min(left, middle - half), max(right, middle + half))

            for lane in count():
                if lane == len(lanes):
                    lanes.append([])
                if all(span[0] >= other[1] - 2 or span[1] <= other[0] + 2 for other in lanes[lane]):
                    lanes[lane].append(span)
                    break

            y = self.y + 8 + lane * (LANE + 10)
            colour = KEPT if kept else BROKEN
            self.path(f"M{left} {y - 4}v8m0 -4H{right}m0 -4v8", colour)
            self.text(middle, y + 15, wait.rule, "middle", colour)
            self.text(middle, y + 27, figures, "middle", colour)

        if lanes:
            self.text(LEFT - 10, self.y + 18, "waits", "end")
            self.y += len(lanes) * (LANE + 10)

    def finish(self) -> str:
        """Draws the axis, and the grid behind all else."""
        length = self.last - self.start
        step = next(m * 10**e for e in count() for m in (1, 2, 5) if length / (m * 10**e) <= 12)
        scale, unit = (1e6, "ms") if step >= 1e6 else (1e3, "\u00b5s") if step >= 1e3 else (1, "ns")
        rows, self.shapes = self.shapes, []
        for offset in range(0, length, step):
            x = self.x(self.start + offset)
            self.path(f"M{x} {self.top}V{self.y + 4}", GRID)
            self.text(x, self.y + 18, f"{offset / scale:g}", "middle", FAINT)
        self.text(LEFT - 10, self.y + 18, unit, "end", FAINT)
        self.y += 34
        return "\n".join(self.shapes + rows)


def sequence_chart(trace: Trace, top: float, title: str, first_step: str) -> Chart:
    start, end = trace.commit(first_step)
    chart = Chart(top, f"{title}: {milliseconds(end - start)}", start, end)
    chart.states("DRM", trace.notes["drm"])
    for net in trace.used_nets():
        if net.name not in BUS:
            chart.net(net)
    chart.commands(trace.notes.get("command", []))
    chart.states("chip", trace.notes.get("chip", []))
    chart.waits([
        wait for wait in trace.waits
        if wait.limit >= SHORTEST_WAIT_SHOWN and start <= wait.start and wait.end <= end
    ])
    return chart


def frame_chart(trace: Trace, top: float) -> Chart:
    changes = [time for time, _ in trace.nets["cs"].changes if time > trace.commit("prepare")[0]]
    chart = Chart(top, "The first SPI frame", changes[0], changes[1])
    for net in trace.used_nets():
        if net.name in BUS:
            chart.net(net)
    return chart


def svg(trace: Trace, title: str) -> str:
    up = sequence_chart(trace, 52, "Power-up", "prepare")
    parts = [up.finish()]
    chart = sequence_chart(trace, up.y, "Power-down", "disable")
    parts.append(chart.finish())
    if trace.notes.get("command"):
        chart = frame_chart(trace, chart.y)
        parts.append(chart.finish())

    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{chart.y:g}" '
        f'viewBox="0 0 {WIDTH} {chart.y:g}" font-family="sans-serif">\n'
        f'<rect width="100%" height="100%" fill="white"/>\n'
        f'<text x="20" y="26" font-size="17" font-weight="bold" fill="{INK}">'
        f"{escape(title)}</text>\n"
        f'<text x="20" y="43" font-size="11" fill="{FAINT}">Simulated time on the virtual bench. '
        f"Each wait is shown as measured by the chip model, beside its limit.</text>\n"
        + "\n".join(parts)
        + "\n</svg>\n"
    )
