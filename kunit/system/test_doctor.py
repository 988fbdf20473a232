# SPDX-License-Identifier: GPL-2.0-only
"""doctor on Debian's stock kernels in QEMU, with each link broken in turn.

The guest has only BusyBox, and doctor reads its snapshots on the host. The slow tests boot each
board again with Python, and expect the same findings there. That Python lacks the check's
libraries, so the host does without them too, and host-doctor breaks that link.
"""

import functools
import re
import sys

import pytest

import doctor_runs
import snapshots
import stock
import vexpress
from tft_panels.bench.folders import empty_folder
from tft_panels.bench.uml import install_command
from vexpress import A035VL01

pytestmark = pytest.mark.parametrize("series", stock.SERIES)

PANEL = "&{/board/spi/panel@0}"

# From a board with no module, step by step to a lit panel, and then back to darkness
WALK = r"""
name=panel-auo-a035vl01
file=/lib/modules/$(uname -r)/$name.ko
mkdir -p /etc/modprobe.d

mv $file /module
depmod 2>/dev/null
see not-installed
cp /module $file
see not-indexed
cure depmod 2>/dev/null
head -c 9000 /module >$file
see damaged
sed 's/vermagic=6/vermagic=5/' /module >$file
see other-kernel
cp /module $file
echo 'blacklist panel_auo_a035vl01' >/etc/modprobe.d/panel.conf
see blacklisted
echo "install $name /bin/true" >/etc/modprobe.d/panel.conf
see replaced
rm /etc/modprobe.d/panel.conf
see not-loaded
cure "modprobe $name"
see no-backlight-driver
see no-backlight-driver-as-user as_user
cure 'modprobe gpio_backlight'
sleep 1
see no-controller-driver
cure 'modprobe pl111_drm'
wait_for_console
see healthy
see healthy-as-user as_user

backlight=$(echo /sys/class/backlight/*)
echo 0 >$backlight/brightness
see dimmed
cure "echo 1 | tee $backlight/brightness"
echo 4 >$backlight/bl_power
see backlight-off
cure "echo 0 | tee $backlight/bl_power"
status_file=$(echo /sys/class/drm/card0-*)/status
echo off >$status_file
see forced-off
cure "echo detect | tee $status_file"
echo 4 >/sys/class/graphics/fb0/blank
see blanked
echo 0 >/sys/class/graphics/fb0/blank
see cured
umount /sys/kernel/debug
see no-debugfs
"""

# The guest cannot hear the host's remedies, so a test compares them with what it has run.
CURE = """
cure()
{
    echo "== cure $1" >/dev/console
    eval "$1" >/dev/null
}
"""

WALK_FAULTS = {
    "not-installed": ("module", "not installed for the running kernel", "the board's image"),
    "not-indexed": ("module", "depmod"),
    "damaged": ("module", "missing or damaged"),
    "other-kernel": ("module", "built for Linux 5."),
    "blacklisted": ("module", "/etc/modprobe.d/panel.conf"),
    "replaced": ("module", "/bin/true"),
    "not-loaded": ("module", "no udev"),
    "no-backlight-driver": ("probe", "/board/backlight", "gpio_backlight"),
    "no-backlight-driver-as-user": ("probe", "/board/backlight"),
    "no-controller-driver": ("controller", "/clcd@10020000", "pl111_drm"),
    "dimmed": ("backlight", "brightness"),
    "backlight-off": ("backlight", "bl_power"),
    "forced-off": ("connector", "forced off"),
}

UNLINKED = "".join(f"&{end} {{ /delete-property/ remote-endpoint; }};"
                   for end in ("display_out", "panel_in"))
TOO_WIDE = """
&board { panel { compatible = "auo,b156xw02-v3"; power-supply = <&logic>;
                 port { panel_in: endpoint { remote-endpoint = <&display_out>; }; }; }; };
&display_out { remote-endpoint = <&panel_in>; };
"""

# Faults that need a boot of their own: the tree, the kernel's arguments, and what doctor must say
BOOTS = {
    "no-node": ("", "", "node", "no panel"),
    "disabled": (A035VL01 + PANEL + '{ status = "disabled"; };', "", "node", "node is disabled"),
    "bus-disabled": (A035VL01 + '&spi0 { status = "disabled"; };', "", "node", "/board/spi,"),
    "no-such-chip-select": (A035VL01 + PANEL + "{ reg = <3>; };", "", "bus", "no device"),
    "unsigned": (A035VL01, "module.sig_enforce=1", "module", "is not signed"),
    "reset-taken": (A035VL01 + PANEL + "{ reset-gpios = <&gpio 5 GPIO_ACTIVE_LOW>; };", "",
                    "probe", "failed to probe", "reset"),
    "no-supply": (A035VL01 + '&logic { status = "disabled"; };', "",
                  "probe", "/board/regulator-logic, which is disabled"),
    "controller-disabled": (A035VL01 + '&{/clcd@10020000} { status = "disabled"; };', "",
                            "controller", "/clcd@10020000 is disabled"),
    "unlinked": (A035VL01 + UNLINKED, "", "controller", "remote-endpoint"),
    "video-option": (A035VL01, "video=Unknown-1:d", "connector", "take video=Unknown-1:d off"),
    "too-wide": (TOO_WIDE, "", "mode", "refuses"),
    "slow-clock": (A035VL01 + "&oscclk1 { freq-range = <10000000 12000000>; };", "",
                   "clock", "is 12 MHz", "asks for 27 MHz"),
}


@functools.cache
def host_command():
    """-S leaves only the standard library."""
    prefix = empty_folder(stock.FOLDER / "doctor-command")
    install_command(prefix)
    return sys.executable, "-S", prefix / "bin/tft-panels"


def board(name):
    """Its tree, its script, and the kernel's arguments"""
    if name == "walk":
        return A035VL01, CURE + WALK, ""
    return BOOTS[name][0], "coldplug; sleep 1; see boot", BOOTS[name][1]


@functools.cache
def boot(series, name):
    source, script, arguments = board(name)
    folder = empty_folder(stock.FOLDER / f"doctor-{series}-{name}")
    return snapshots.take(series, source, script, folder, arguments=arguments)


@functools.cache
def examine(series, name, step):
    return doctor_runs.examine(boot(series, name).files[step], command=host_command())


def walk(series, step):
    return examine(series, "walk", step)


@pytest.mark.parametrize("step", WALK_FAULTS)
def test_names_the_link(series, step):
    walk(series, step).expect_fault(*WALK_FAULTS[step])


@pytest.mark.parametrize("step", ["healthy", "cured"])
def test_finds_nothing_on_a_healthy_board(series, step):
    seen = walk(series, step)
    seen.expect_no_fault(unseen=["check"])
    assert list(seen.findings("ok")) == ["node", "bus", "module", "probe", "controller",
                                         "connector", "mode", "clock", "power-up", "supplies",
                                         "backlight"]
    assert seen.findings("ok")["mode"] == "800x480"


@pytest.mark.parametrize("step, unseen, remedy", [
    ("healthy-as-user", ["clock", "power-up"], "take the snapshot as root"),
    ("no-debugfs", ["clock", "power-up"], "mount -t debugfs"),
    ("blanked", ["power-up"], "again while it is on"),
])
def test_says_what_it_cannot_see(series, step, unseen, remedy):
    walk(series, step).expect_no_fault(unseen=["check", *unseen])
    assert remedy in walk(series, step).text


def test_each_cure_was_the_remedy(series):
    cures = re.findall(r"^== snapshot (.*)\n(?:(?!== ).*\n)*== cure (.*)",
                       boot(series, "walk").guest.log, re.MULTILINE)
    assert len(cures) == WALK.count("\ncure ")
    for step, command in cures:
        assert f"remedy:     {command}\n" in walk(series, step).text


@pytest.mark.parametrize("name", BOOTS)
def test_names_the_link_after_a_bad_boot(series, name):
    examine(series, name, "boot").expect_fault(*BOOTS[name][2:])


@pytest.mark.slow
@pytest.mark.parametrize("name", ["walk", *BOOTS])
def test_same_findings_as_live(series, name):
    source, script, arguments = board(name)
    folder = empty_folder(stock.FOLDER / f"doctor-{series}-{name}-live")
    live = doctor_runs.parse(vexpress.run(series, source, doctor_runs.FUNCTIONS + script, folder,
                                          with_python=True, arguments=arguments).output)
    assert list(live) == list(boot(series, name).files)
    for step, seen in live.items():
        examine(series, name, step).expect_same_as(seen)
