# SPDX-License-Identifier: GPL-2.0-only
"""Runs in a guest, as the shell and the user of the installed tft-panels tune.

Usage: tuning.py FUNCTION...
Each function's result goes to tuning.json. Simulated time passes only while every program waits,
so the command has always done its work when a sleep here ends.
"""

import fcntl
import gc
import importlib
import itertools
import json
import os
import signal
import sys
import termios
import time
import zlib
from pathlib import Path

INSTALLED = "/usr/local/share/tft-panels/scripts"
BENCH = Path("/sys/kernel/debug/tft-bench")
ACTIVE_CONSOLE = Path("/sys/class/tty/tty0/active")
TIOCVHANGUP = 0x5437
UP, DOWN, RIGHT, LEFT = "\x1b[A", "\x1b[B", "\x1bOC", "\x1bOD"


class Console:
    def __init__(self, name):
        self.fd = os.open(f"/dev/{name}", os.O_RDWR | os.O_NOCTTY)

    def type(self, text):
        for character in text:
            fcntl.ioctl(self.fd, termios.TIOCSTI, character.encode())

    def hang_up(self):
        fcntl.ioctl(self.fd, TIOCVHANGUP)


class PseudoTerminal:
    def __init__(self):
        self.master, self.fd = os.openpty()

    def type(self, text):
        os.write(self.master, text.encode())

    def hang_up(self):
        os.close(self.master)


def log_in():
    """Only the kernel for desktops has pseudo-terminals."""
    terminal = PseudoTerminal() if os.path.exists("/dev/ptmx") else Console("tty1")
    fcntl.ioctl(terminal.fd, termios.TIOCSCTTY, 0)
    return terminal


def vcom():
    paths = [path for name in ("vcom_microvolt", "vcom_high_percent")
             for path in Path("/sys/bus/spi/devices").glob(f"*/{name}")]
    return int(min(paths).read_text()) if paths else None


def flicker():
    return int((BENCH / "flicker").read_text())


def glass():
    return zlib.crc32((BENCH / "glass.ppm").read_bytes())


def run_and_exit(options):
    """Python's own exit would take longer than the command."""
    try:
        status = cli.main(["tune", *options])
    except SystemExit as error:
        print(error, file=sys.stderr, flush=True)
        status = 1
    os._exit(status)


class Tune:
    """A run of the command. It is forked, because a new Python takes long to start."""

    def __init__(self, *options, user=0, background=False, files=None):
        Path("/dev/kmsg").write_text("tft-guest: starting tune\n")
        self.mode = termios.tcgetattr(terminal.fd)
        self.outputs = [Path("tune.out"), Path("tune.err")]
        streams = [os.open(path, os.O_WRONLY | os.O_CREAT | os.O_TRUNC) for path in self.outputs]
        self.pid = os.fork()
        if not self.pid:
            os.setpgid(0, 0)
            if not background:
                os.tcsetpgrp(terminal.fd, os.getpid())
            for number, fd in enumerate([terminal.fd, *streams]):
                os.dup2((files or {}).get(number, fd), number)
            os.closerange(3, 256)
            for number in (signal.SIGHUP, signal.SIGTTOU):
                signal.signal(number, signal.SIG_DFL)
            os.setuid(user)
            run_and_exit(options)
        time.sleep(1.5)

    def press(self, *pieces, on=None):
        for piece in pieces:
            (on or terminal).type(piece)
            time.sleep(0.3 * len(piece))

    def end(self):
        time.sleep(1.5)
        pid, status = os.waitpid(self.pid, os.WNOHANG)
        assert pid, "the command is still running"
        out, err = (path.read_bytes().decode() for path in self.outputs)
        try:
            os.tcsetpgrp(terminal.fd, os.getpid())
            mode_is_back = termios.tcgetattr(terminal.fd) == self.mode
        except OSError:
            mode_is_back = None
        return {"status": os.waitstatus_to_exitcode(status), "out": out, "err": err,
                "vcom": vcom(), "mode_is_back": mode_is_back}


def search():
    """Goes by the flicker alone. Each arrow arrives a byte at a time."""
    tune = Tune()
    seen = [flicker()]
    for keys in (itertools.cycle([UP, RIGHT]), itertools.cycle([DOWN, LEFT])):
        for key in itertools.islice(keys, 10):
            tune.press(*key)
            seen.append(flicker())
            if seen[-1] >= seen[-2]:
                break
    tune.press(UP)
    seen.append(flicker())
    tune.press("\r")
    return {**tune.end(), "flicker": seen}


def patterns():
    tune = Tune()
    seen = []
    for _ in range(7):
        seen.append(flicker())
        tune.press(" ")
    tune.press("q")
    return {**tune.end(), "flicker": seen}


def limits():
    tune = Tune()
    reached = []
    for key in (UP, DOWN):
        tune.press(key * 10)
        reached.append(vcom())
    tune.press("q")
    return {**tune.end(), "reached": reached}


def endings():
    def hang_up(tune):
        global terminal
        terminal.hang_up()
        time.sleep(1)
        terminal = log_in()

    def fail_one_transfer(tune):
        (BENCH / "fail-spi").write_text("1")
        tune.press(UP)

    ways = {
        "esc": (lambda tune: tune.press("\x1b"), {}),
        "ctrl-c": (lambda tune: tune.press("\x03"), {}),
        "ctrl-z": (lambda tune: tune.press("\x1a"), {}),
        "term": (lambda tune: os.kill(tune.pid, signal.SIGTERM), {}),
        "bus-error": (fail_one_transfer, {}),
        "full-disk": (lambda tune: tune.press("\r"), {1: os.open("/dev/full", os.O_WRONLY)}),
        "hang-up": (hang_up, {1: terminal.fd, 2: terminal.fd}),
    }
    results, before = {}, [vcom(), glass()]
    for name, (end, files) in ways.items():
        tune = Tune(files=files)
        tune.press(UP * 2)
        during = [vcom(), glass()]
        end(tune)
        results[name] = {**tune.end(), "before": before, "during": during}
        results[name]["after"] = [vcom(), glass()]
    return results


def captions():
    """Saves the glass before and after a step."""
    tune = Tune()
    for name in ("first", "stepped"):
        Path(f"{name}.ppm").write_bytes((BENCH / "glass.ppm").read_bytes())
        tune.press(UP)
    tune.press("q")
    return tune.end()


def refusals():
    return {"user": Tune(user=1000).end(),
            "no-terminal": Tune(files={0: os.open("/dev/null", os.O_RDONLY)}).end(),
            "background": Tune(background=True).end(),
            "connector": Tune("--connector", "HDMI-A-1").end()}


def each_device():
    names = [path.name for path in Path("/sys/kernel/debug/tft-panels").iterdir()]
    return {"none": Tune().end(),
            **{name: Tune("--device", name).end() for name in [*names, "unknown"]}}


def over_a_desktop():
    """The keys come from the console that the command has borrowed."""
    results = {}
    for name, key in (("ctrl-c", "\x03"), ("enter", "\r")):
        before = [ACTIVE_CONSOLE.read_text(), glass()]
        tune = Tune()
        tune.press(UP, UP, on=Console(ACTIVE_CONSOLE.read_text().strip()))
        during = [ACTIVE_CONSOLE.read_text(), glass()]
        tune.press(key, on=Console(ACTIVE_CONSOLE.read_text().strip()))
        results[name] = {**tune.end(), "before": before, "during": during}
        results[name]["after"] = [ACTIVE_CONSOLE.read_text(), glass()]
    return results


if __name__ == "__main__":
    sys.path.insert(0, INSTALLED)
    cli = importlib.import_module("tft_panels.cli")
    importlib.import_module("tft_panels.tune.command")
    # A collection in a forked run would copy every page.
    gc.freeze()
    for number in (signal.SIGHUP, signal.SIGTTOU):
        signal.signal(number, signal.SIG_IGN)
    os.setsid()
    terminal = log_in()
    Path("tuning.json").write_text(json.dumps({name: globals()[name]() for name in sys.argv[1:]}))
