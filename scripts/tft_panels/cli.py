# SPDX-License-Identifier: GPL-2.0-only
"""The command's arguments. Each subcommand is the function run() of one module."""

import argparse
import contextlib
import importlib
import os
import re
import site
import sys
from pathlib import Path
from typing import Any, Optional, Sequence, TextIO

from . import project


class OutputFailed(Exception):
    """It is no OSError, so that no subcommand takes it for the failure of another file."""


class Output:
    """Stands in for standard output, to tell its failures from others."""

    def __init__(self, stream: TextIO) -> None:
        self.stream = stream

    def __getattr__(self, name: str) -> Any:
        return getattr(self.stream, name)

    def attempt(self, method: str, *arguments: str) -> Any:
        try:
            return getattr(self.stream, method)(*arguments)
        except OSError as error:
            # Python would try again as it exits, and report that too.
            os.dup2(os.open(os.devnull, os.O_WRONLY), self.stream.fileno())
            raise OutputFailed(f"cannot write to standard output: {error.strerror}") from None

    def write(self, text: str) -> int:
        return int(self.attempt("write", text))

    def flush(self) -> None:
        self.attempt("flush")


def path(text: str) -> Path:
    if not text:
        raise argparse.ArgumentTypeError("the name is empty")
    return Path(os.path.expanduser(text))


def folders(text: str) -> list[Path]:
    return [path(name) for name in text.split(":") if name]


def add_include_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-I", "--include", type=folders, action="extend", default=[], metavar="DIR",
                        help="look for included files in DIR; repeat it, or separate with colons")
    parser.add_argument("--base", type=path, metavar="FILE",
                        help="apply the overlay to this tree, source or blob, and take the result")
    parser.add_argument("--kdir", metavar="DIR",
                        help="take <dt-bindings/...> from this built kernel or its headers")
    add_kernel_option(parser)


def add_kernel_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--kernel-src", metavar="DIR",
                        help="use this Linux source tree instead of fetching 6.12")


def add_filter_option(parser: argparse.ArgumentParser, what: str) -> None:
    parser.add_argument("--filter", dest="glob", default="*", help=f"only the {what} that match")
    add_kernel_option(parser)


def make_parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(prog="tft-panels", description="Tools for the TFT panel drivers.")
    top.add_argument("--version", action="version", version=f"%(prog)s {project.version()}")
    commands = top.add_subparsers(title="commands", dest="command", metavar="COMMAND",
                                  required=True)

    def add(name: str, module: str, summary: str) -> argparse.ArgumentParser:
        parser = commands.add_parser(name, help=summary,
                                     description=f"{summary[0].upper()}{summary[1:]}.")
        parser.set_defaults(module=module)
        return parser

    check = add("check", "check.command", "check the panels and touchscreens in a device tree")
    check.add_argument("files", type=path, nargs="+", metavar="FILE",
                       help="a .dts, .dtso, .dtb or .dtbo, a file with just the node, "
                       "or a report from doctor; several overlays are applied in order")
    add_include_options(check)

    edid = add("edid", "edid.command", "check an EDID dump, and say which mode the driver picks")
    edid.add_argument("file", type=path, metavar="FILE",
                      help="a binary EDID, or a log or other text with one; - is standard input")
    edid.add_argument("-o", "--output", type=path, metavar="FILE",
                      help="write the binary for drm.edid_firmware= to this file")
    edid.add_argument("--mend-checksum", action="store_true",
                      help="write that file even if a checksum is wrong, with the right one")
    edid.add_argument("--select", type=int, metavar="N",
                      help="of several EDIDs in the file, take number N instead of the panel's")

    doctor = add("doctor", "doctor.command", "say why this board's panel is dark")
    doctor.add_argument("--report", type=path, nargs="?", const=Path("tft-panels-report.txt"),
                        metavar="FILE", help="also write a file for a bug report "
                        "(default: tft-panels-report.txt)")
    doctor.add_argument("--config", type=path, metavar="FILE",
                        help="a Raspberry Pi's config.txt, if it is not in the usual place")
    doctor.add_argument("--snapshot", type=path, metavar="FILE",
                        help="examine the board on which tft-panels-snapshot wrote this file")

    pattern = add("pattern", "pattern.command", "show a test card on this board's panel")
    pattern.add_argument("--connector", metavar="NAME",
                         help="show it on this connector, such as DPI-1")
    ending = pattern.add_mutually_exclusive_group()
    ending.add_argument("--seconds", metavar="N",
                        help="show it for this long, instead of until Enter is pressed")
    ending.add_argument("-o", "--output", type=path, metavar="FILE",
                        help="do not show it, but write a file to copy to /dev/fb0")
    pattern.add_argument("--snapshot", type=path, metavar="FILE",
                         help="make that file for the board of this tft-panels-snapshot")

    tune = add("tune", "tune.command", "set this board's VCOM by eye, against a flicker pattern")
    tune.add_argument("--device", metavar="NAME", help="of several panels, tune this one, such as "
                      "spi0.1")
    tune.add_argument("--connector", metavar="NAME",
                      help="show the pattern on this connector, such as DPI-1")

    if project.DRIVERS.is_dir():
        kernel = add("add-to-kernel", "kernel_tree", "copy the drivers into a Linux source tree")
        kernel.add_argument("tree", type=path, metavar="TREE",
                            help="its ILI9322 driver is replaced; run this again to update it")

    if not project.KUNIT.is_dir():
        top.epilog = "A checkout of the source has more commands, for the virtual bench."
        return top

    demo = add("demo", "bench.demo", "light a panel on the virtual bench")
    board = demo.add_mutually_exclusive_group()
    board.add_argument("--panel", metavar="NAME", help="an example node in dt-bindings/boards")
    board.add_argument("--node", type=path, metavar="FILE", help="your own device tree or node")
    demo.add_argument("--soc", metavar="NAME", help="a controller profile, such as imx6")
    add_include_options(demo)

    test = add("test", "testing.command", "run the KUnit suites and the host's tests")
    add_filter_option(test, "suites or suite.test names")
    test.add_argument("--edid-dir", type=path, metavar="DIR", help="also try these EDID dumps")
    test.add_argument("--steps", metavar="N", help="the length of each random walk")

    system = add("test-system", "testing.system", "test stock kernels, QEMU and each install")
    add_filter_option(system, "suites or suite.test names")
    system.add_argument("--quick", action="store_true", help="leave out the slowest tests")

    add_kernel_option(add("benchmark", "testing.benchmark", "measure the time to light"))
    add_kernel_option(add("coverage", "testing.coverage", "list driver lines that no test runs"))

    mutants = add("mutants", "testing.mutants", "change the drivers, and expect tests to fail")
    add_filter_option(mutants, "files in drivers/")
    mutants.add_argument("--resume", action="store_true",
                         help="skip the mutants that earlier runs have caught")
    return top


def install_tools(command: str) -> None:
    project.run_script("install/install-tools.sh", command)
    # The folder of Python's packages may have been created only now.
    for folder in site.getsitepackages():
        site.addsitedir(folder)
    importlib.invalidate_caches()


def run(argv: Optional[Sequence[str]]) -> int:
    arguments = vars(make_parser().parse_args(argv))
    command, module = arguments.pop("command"), arguments.pop("module")

    # The shell scripts read these from the environment.
    os.environ.setdefault("HOME", project.HOME)
    for name in ("kdir", "kernel_src"):
        value = arguments.pop(name, None)
        if value:
            os.environ[name.upper()] = value

    # These need nothing but Python, or make do with what is there.
    if command not in ("add-to-kernel", "doctor", "edid", "pattern", "tune"):
        install_tools(command)
    return int(importlib.import_module(f".{module}", __package__).run(**arguments))


def run_and_flush(argv: Optional[Sequence[str]]) -> int:
    """In a log of both streams, an error comes after what led to it."""
    output: Any = Output(sys.stdout or open(os.devnull, "w"))
    with contextlib.redirect_stdout(output):
        try:
            status = run(argv)
        except SystemExit:
            output.flush()
            raise
        except BaseException:
            # Ctrl-C also ends the reader of a pipe. The first failure is the one to report.
            with contextlib.suppress(OutputFailed):
                output.flush()
            raise
        output.flush()
    return status


def describe(error: Exception) -> str:
    """A message may quote a name from an untrusted file."""
    text = str(error)
    if isinstance(error, OSError) and error.strerror:
        text = f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    return re.sub(r"[\0-\b\v-\x1f\x7f-\x9f]", lambda control: ascii(control[0])[1:-1], text)


def main(argv: Optional[Sequence[str]] = None) -> int:
    try:
        return run_and_flush(argv)
    except project.ScriptFailed:
        return 1
    except ModuleNotFoundError as error:
        sys.exit(f"error: {sys.executable} has no module {error.name}; use /usr/bin/python3")
    except (OSError, ValueError, OutputFailed) as error:
        sys.exit(f"error: {describe(error)}")
    except KeyboardInterrupt:
        print("error: interrupted", file=sys.stderr)
        return 130
