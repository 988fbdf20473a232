# SPDX-License-Identifier: GPL-2.0-only
"""tft-panels tune on the kernel for desktops: on a pseudo-terminal, over a desktop, and with its
rule in Debian 13's udev."""

import pytest

from kiosk import machine
from qemu import HERE
from tft_panels.bench import uml
from tune_runs import (GLASSES, START, add_panel, expect_best_found, expect_refusal, make_board,
                       play, results)

pytestmark = pytest.mark.slow

TERMINALS = "mkdir /dev/pts; mount -n -t devpts devpts /dev/pts\n"
DESKTOP = f"""
PYTHONPATH=/usr/local/share/tft-panels/scripts python3 -BS {HERE}/desktop.py >/dev/null &
sleep 2
"""

# Saves each panel's value after each step. Every bind resets the value.
UDEV = r"""
for folder in /etc /run; do mount -n -t tmpfs tmpfs "$TFT_ROOT$folder"; done
for folder in /dev /proc /sys; do mount -n --rbind $folder "$TFT_ROOT$folder"; done
rules=$(sed -n 's/^For this unit alone.* \(\/.*\):$/\1/p' tune.out)
mkdir -p "$TFT_ROOT${rules%/*}"
tail -n 1 tune.out >"$TFT_ROOT$rules"

in_root() { SYSTEMD_IGNORE_CHROOT=1 chroot "$TFT_ROOT" "$@"; }
note()
{
    sleep 2
    for bus in /sys/devices/platform/board/board:spi*; do
        cat "$bus"/spi_master/*/spi*/vcom_microvolt /dev/null 2>/dev/null ||
            cat "$bus"/spi_master/*/spi*/vcom_high_percent
    done >"$1.values"
}
rebind()
{
    for link in /sys/bus/spi/drivers/panel-*/spi*; do
        echo "${link##*/}" >"${link%/*}/unbind"
        echo "${link##*/}" >"${link%/*}/bind"
    done
}

in_root udevadm verify "$rules"
rebind; note no-udev
in_root /usr/lib/systemd/systemd-udevd &
sleep 2
in_root udevadm trigger --action=add --subsystem-match=spi; note coldplug
rebind; note bind
"""


@pytest.fixture(scope="module")
def root():
    return machine.build()


def boot(root, folder, board, script):
    uml.install_command(folder / "local")
    (folder / "script.sh").write_text(TERMINALS + script)
    arguments = [f"dtb={board}", f"TFT_ROOT={root}", *machine.CONSOLE]
    problems = uml.boot("doctor.sh", folder, arguments, build=machine.BUILD).problems
    assert not problems, "\n".join([*problems, f"see {folder}"])


@pytest.mark.parametrize("name, default", [
    ("a035vl01", -285000), ("a070vw04", 3790000), ("ili9322", 91), ("ili9322-frame", 91),
])
def test_udev_applies_the_best_vcom_to_that_panel_alone(name, default, root, tmp_path):
    glass = GLASSES[name]
    board = make_board(tmp_path, glass, lambda tree: add_panel(tree, "spi-other", "auo,a035vl01"),
                       machine.BUILD)
    hide_other = """
        for link in /sys/devices/platform/board/board:spi-other/spi_master/*/spi*; do
            other=${link##*/}
        done
        echo $other >/sys/bus/spi/drivers/panel-auo-a035vl01/unbind
    """
    show_other = "echo $other >/sys/bus/spi/drivers/panel-auo-a035vl01/bind\n"
    boot(root, tmp_path, board, START + hide_other + play("search") + show_other + UDEV)
    expect_best_found(tmp_path, glass)
    values = [list(map(int, (tmp_path / f"{step}.values").read_text().split()))
              for step in ("no-udev", "coldplug", "bind")]
    assert values == [[default, -285000], [glass.value, -285000], [glass.value, -285000]]


def test_keys_come_from_the_borrowed_console(root, tmp_path):
    board = make_board(tmp_path, GLASSES["ili9322"], build=machine.BUILD)
    boot(root, tmp_path, board, START + DESKTOP + play("over_a_desktop"))
    runs = results(tmp_path)["over_a_desktop"]
    assert [(run["status"], run["vcom"]) for run in runs.values()] == [(1, 91), (0, 93)]
    for run in runs.values():
        assert run["after"] == run["before"]
        assert all(during != before for during, before in zip(run["during"], run["before"]))


def test_panels_without_the_setting(root, tmp_path):
    def change(tree):
        add_panel(tree, "spi-v4", "auo,a070vw04-v4")
        add_panel(tree, "spi-v3", "auo,a070vw04-v3").put("auo,vcom-source", "external")
        add_panel(tree, "spi-nvm", "auo,a035vl01").put("auo,vcom-from-nvm")

    board = make_board(tmp_path, GLASSES["a035vl01"]._replace(board="b156xw02"), change,
                       machine.BUILD)
    boot(root, tmp_path, board, START + play("each_device"))
    runs = results(tmp_path)["each_device"]
    several, unknown = runs.pop("none"), runs.pop("unknown")
    expect_refusal(several, "several panels; give --device with one of: ")
    expect_refusal(unknown, "there is no panel 'unknown'; this board has: ")
    assert sorted(several["err"].strip().partition("one of: ")[2].split(", ")) == sorted(runs)
    for name, run in runs.items():
        expect_refusal(run, f"error: {name} (")
    assert sorted(run["err"].partition(" (")[2].strip() for run in runs.values()) == [
        "auo,a035vl01) takes VCOM from its chip's memory; remove auo,vcom-from-nvm from its node"
        " to tune it",
        "auo,a070vw04-v3) gets VCOM from the board; adjust it there, or use"
        ' auo,vcom-source = "internal"',
        "auo,a070vw04-v4) has no VCOM setting; adjust the voltage on its VCOMin pin",
        "auo,b156xw02-v3) has no VCOM setting",
    ]
