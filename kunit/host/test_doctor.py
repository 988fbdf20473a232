# SPDX-License-Identifier: GPL-2.0-only
"""doctor on the bench: every example board, and the faults that QEMU cannot show."""

import shutil

import pytest

from doctor_runs import examine, run_on_bench
from pi_trees import installed_blob
from tft_panels.bench import build
from tft_panels.bench.folders import empty_folder
from tft_panels.devicetree import compiler
from tft_panels.project import KERNEL_SOURCE

PANEL, TOUCH = "/board/spi/panel@0", "/board/i2c/touchscreen@5c"
START = "coldplug; sleep 2\n"

# Prints each thing that doctor does which could change the system.
WATCHER = """
import os, runpy, sys

def watch(event, arguments):
    if event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR | os.O_CREAT):
        if arguments[0] != os.devnull:
            print("changes:", arguments[0])
    elif event in ("fcntl.ioctl", "os.system", "os.mkdir", "os.remove", "os.rename", "os.symlink",
                   "subprocess.Popen"):
        print("changes:", event)

sys.addaudithook(watch)
sys.argv = ["/usr/local/share/tft-panels/scripts/tft-panels", *sys.argv[2:]]
runpy.run_path(sys.argv[0], run_name="__main__")
"""


@pytest.mark.parametrize("board",
                         ["a070vw04-v3", "b156xw02", "ili9322-bt656", "hyperpixel35-touch"])
def test_finds_nothing_on_a_healthy_board(board, tmp_path):
    seen = run_on_bench(tmp_path, board, START + "light; see lit; darken")["lit"]
    seen.expect_no_fault(unseen=["clock"])
    assert {"check", "power-up", "supplies", "backlight"} <= set(seen.findings("ok"))
    assert ("touch" in seen.findings("ok")) == board.endswith("-touch")


def test_failed_power_ups(tmp_path):
    runs = run_on_bench(tmp_path, "a035vl01", START + """
        see unused
        echo 100 >$bench/fail-rail-on
        light; see supply; see supply-as-user as_user; darken
        echo 0 >$bench/fail-rail-on
        echo 1000 >$bench/fail-spi
        light; see spi; darken
        echo 0 >$bench/fail-spi
        light; see mended; darken
    """)
    runs["unused"].expect_no_fault(unseen=["power-up"], warnings=["mode"])
    runs["supply"].expect_fault("supplies", "cannot power up")
    runs["supply-as-user"].expect_fault("supplies", "run doctor with sudo")
    runs["spi"].expect_fault("power-up", "cannot wake the chip")
    runs["mended"].expect_no_fault(unseen=["clock"], warnings=["power-up"])


@pytest.mark.parametrize("name, value, fault", [
    ("compatible", "auo,a035v101", ("node", "auo,a035vl01")),
    ("rotation", 45, ("probe", "failed to probe", "rotation")),
    ("reset-gpios", None, ("check", "reset-gpios", "GPIO_ACTIVE_LOW")),
])
def test_faulty_node(name, value, fault, tmp_path):
    def change(tree):
        panel = tree.find(PANEL)
        panel.put(name, *([value] if value else [*panel.cells(name)[:2], 0]))

    runs = run_on_bench(tmp_path, "a035vl01", START + "see boot", change)
    runs["boot"].expect_fault(*fault)


def test_mainlines_driver_in_place_of_ours(tmp_path):
    tree = empty_folder(tmp_path / "mainline")
    shutil.copy(KERNEL_SOURCE / "drivers/gpu/drm/panel/panel-ilitek-ili9322.c", tree)
    (tree / "Kbuild").write_text("obj-m := panel-ilitek-ili9322.o\n")
    assert build.make(tree) == ""
    runs = run_on_bench(tmp_path, "ili9322", "insmod mainline/*.ko\n" + START + "see boot")
    runs["boot"].expect_fault("module", "is the kernel's own")


def test_dead_touch_chip_is_only_a_warning(tmp_path):
    seen = run_on_bench(tmp_path, "hyperpixel35-touch", START + "light; see lit; darken",
                        lambda tree: tree.find("/board/chip-touch").put("tft-bench,absent"))["lit"]
    seen.expect_no_fault(unseen=["clock"], warnings=["touch"])
    assert "the touch chip does not answer" in seen.text


def test_touchscreen_that_names_no_panel(tmp_path):
    seen = run_on_bench(tmp_path, "hyperpixel35-touch", START + "light; see lit; darken",
                        lambda tree: tree.find(TOUCH).props.pop("panel"))["lit"]
    seen.expect_no_fault(unseen=["clock"], warnings=["touch"])
    assert f"Touchscreen {TOUCH}, pimoroni,hyperpixel35-touch\n" in seen.text
    assert f"panel: is missing, so a finger spoils the SPI words of {PANEL}" in seen.text


def test_error_in_the_touchscreens_node_is_only_a_warning(tmp_path):
    def change(tree):
        tree.find(TOUCH).put("compatible", "pimoroni,hyperpixel35-ts")

    seen = run_on_bench(tmp_path, "hyperpixel35-touch", START + "light; see lit; darken",
                        change)["lit"]
    seen.expect_no_fault(unseen=["clock"], warnings=["touch"])
    assert 'the nearest right one is "pimoroni,hyperpixel35-touch"' in seen.text


def test_touchscreen_on_another_drivers_panel(tmp_path):
    seen = run_on_bench(tmp_path, "hyperpixel35-touch", START + "see boot",
                        lambda tree: tree.find(PANEL).put("compatible", "other,panel"))["boot"]
    seen.expect_fault("node", "no panel")
    assert f"warning touch       panel: is {PANEL}, which is not a panel of these" in seen.text


def test_state_leaves_debugfs_with_the_modules_and_comes_back(tmp_path):
    runs = run_on_bench(tmp_path, "a035vl01", START + """
        for display in /sys/bus/platform/drivers/tft-bench-display/*display; do
            echo "${display##*/}" >"${display%/*}/unbind"
        done
        rmmod panel-auo-a035vl01 panel-tft
        ls /sys/kernel/debug >unloaded
        modprobe panel-auo-a035vl01; sleep 2
        echo "${display##*/}" >"${display%/*}/bind"
        light; see lit; darken
    """)
    assert "tft-panels" not in (tmp_path / "unloaded").read_text().split()
    runs["lit"].expect_no_fault(unseen=["clock"])


def test_only_reads(tmp_path):
    (tmp_path / "watcher.py").write_text(WATCHER)
    runs = run_on_bench(tmp_path, "b156xw02", """
        modprobe tft-bench; sleep 1
        see not-loaded python3 -B watcher.py
        coldplug; sleep 2; light
        cat $bench/trace.tsv /proc/modules >before
        see lit python3 -B watcher.py
        cat $bench/trace.tsv /proc/modules >after
        options=--report see report python3 -B watcher.py
        darken
    """)
    assert [runs[name].status for name in ("not-loaded", "lit")] == [1, 0]
    assert ["changes:" in seen.text for seen in runs.values()] == [False, False, True]
    assert (tmp_path / "before").read_text() == (tmp_path / "after").read_text()


def test_config_txt_on_a_board_that_says_it_is_a_pi(tmp_path):
    def as_pi_4(tree):
        tree.put("compatible", "raspberrypi,4-model-b", "brcm,bcm2711")
        tree.put("model", "Raspberry Pi 4 Model B Rev 1.4")
        tree.at("header").put("compatible", "brcm,bcm2711-gpio")
        tree.at("header").put("#gpio-cells", 2)
        tree.at("__symbols__").put("header", "/header")

    firmware = tmp_path / "boot/firmware"
    (firmware / "overlays").mkdir(parents=True)
    (firmware / "overlays/tft-hyperpixel35.dtbo").write_bytes(installed_blob("tft-hyperpixel35"))
    for name, text in {
        "button.dtbo": "/plugin/; &{/} { key { gpios = <&header 27 1>; }; };",
        "overlay_map.dtb": '/ { old-key { bcm2835 = "other"; bcm2711 = "button"; }; };',
    }.items():
        (firmware / "overlays" / name).write_bytes(compiler.compile_text(f"/dts-v1/; {text}"))
    (firmware / "config.txt").write_bytes(
        b"# Saved on Windows\r\ndtoverlay=vc4-kms-v3d\r\n[pi3]\r\ndtparam=spi=on\r\n"
        b"[pi4]\r\ninclude panel.txt\r\n[all]\r\n#dtparam=i2c_arm=on\r\n"
    )
    (firmware / "panel.txt").write_bytes(b"enable_uart=0\r\ndtoverlay=tft-hyperpixel35\r\n")
    runs = run_on_bench(tmp_path, "hyperpixel35", START + """
        mount -n --bind boot /boot
        light
        see healthy
        printf 'dtparam=spi=on\\n dtoverlay = Old-Key:a # why\\r' >>boot/firmware/panel.txt
        snap spi
        darken
    """, as_pi_4)
    runs["healthy"].expect_no_fault(unseen=["clock"])
    assert "panel.txt" in runs["healthy"].findings("ok")["config.txt"]
    runs["spi"].expect_fault("pins", "panel.txt:3", "SPI")
    assert "panel.txt:4: the overlay old-key takes GPIO 27," in runs["spi"].text
    examine(tmp_path / "spi.snapshot").expect_same_as(runs["spi"])
