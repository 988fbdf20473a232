# SPDX-License-Identifier: GPL-2.0-only
"""What doctor finds in a Raspberry Pi's config.txt."""

import os
import random
import re
import sys
import tracemalloc

import pytest

from pi_trees import BOARDS, OVERLAYS, booted, installed_blob
from tft_panels.devicetree import blob
from tft_panels.doctor import config_txt, pi_leftovers, pi_overlay, pi_pins, raspberrypi
from tft_panels.doctor.finding import FAULT, OK, UNSEEN, WARNING

A070VW04, HYPERPIXEL = OVERLAYS
OURS = f"dtoverlay={HYPERPIXEL}"

# The settings that Raspberry Pi OS comes with. A line that is added to it is line 21.
STOCK = """# Interfaces on the header
#dtparam=i2c_arm=on
#dtparam=i2s=on
#dtparam=spi=on
dtparam=audio=on
camera_auto_detect=1
display_auto_detect=1
auto_initramfs=1
dtoverlay=vc4-kms-v3d
max_framebuffers=2
disable_fw_kms_setup=1
disable_overscan=1
arm_boost=1
[cm4]
otg_mode=1
[cm5]
dtoverlay=dwc2,dr_mode=host
[pi5]
dtoverlay=nospi10
[all]
"""


@pytest.fixture(autouse=True)
def boot(tmp_path, monkeypatch):
    """The boot partition, with our overlays installed, below a /boot that has only a notice."""
    folder = tmp_path / "firmware"
    (folder / "overlays").mkdir(parents=True)
    for name in OVERLAYS:
        (folder / f"overlays/{name}.dtbo").write_bytes(installed_blob(name))
    (tmp_path / "config.txt").write_text("The file has moved.\n")
    monkeypatch.setattr(config_txt, "FOLDERS", [folder, tmp_path])
    monkeypatch.setattr(pi_leftovers, "ENABLED_SERVICES", tmp_path / "services")
    return folder


@pytest.fixture
def doctor(boot):
    """Saves config.txt. Returns each finding as a line, with paths from the boot partition."""
    def run(text, tree=None):
        (boot / "config.txt").write_bytes(text if isinstance(text, bytes) else text.encode())
        return [f"{found.severity}: {found.message} | {found.remedy}".replace(f"{boot}/", "")
                for found in raspberrypi.findings(tree or booted("pi4", HYPERPIXEL), None)]

    return run


def problems(lines):
    return [line for line in lines if not line.startswith(f"{OK}:")]


def assert_only(lines, severity, *parts):
    (line,) = problems(lines)
    assert line.startswith(f"{severity}: ")
    for part in parts:
        assert part in line


@pytest.mark.parametrize("name", OVERLAYS)
def test_stock_file_and_our_line(name, doctor):
    for board in BOARDS:
        assert doctor(f"{STOCK}dtoverlay={name}\n", booted(board, name)) \
            == [f"ok: config.txt:21 loads {name} | "]


HARMLESS = {
    "parameters": f"{OURS},rotate=90,dimmable\ndtparam=invx=off,clock-frequency=32000000",
    "colon": f"{OURS}:rotate=0x5a",
    "base_parameter": f"{OURS},audio=off\ndtparam=watchdog=on",
    "corrected": f"dtparam=spi=on,i2c=on\nenable_uart=1\n{OURS},rotate=45\n"
                 "dtparam=spi=off,i2c_arm=off,rotate=0\nenable_uart=0",
    "other_boards": f"[pi3]\ndtparam=spi=on\ndtoverlay=vc4-fkms-v3d\n[pi4]\n{OURS}",
    "line_for_each_board": f"[pi3]\n{OURS},rotate=0\n[pi4]\n{OURS}",
    "none": f"{OURS}\n[none]\ndtoverlay=hyperpixel\ndpi_mode=87",
    "hdmi_settings": f"{OURS}\nframebuffer_width=1280\noverscan_left=16",
    "camera_bus": f"{OURS}\ndtparam=i2c_vc=on,uart0=on\ndtoverlay=i2c-rtc,ds3231,i2c_csi_dsi",
    "free_pins": f"{OURS},touch=off\ndtoverlay=w1-gpio,gpiopin=10\ndtoverlay=gpio-fan,gpiopin=40",
    "others_rotate": f"{OURS}\ndtoverlay=vc4-kms-dsi-7inch\ndtparam=invx",
    "long_comment": f"{OURS} # {'so ' * 40}",
    "missing_include": f"include usercfg.txt\n{OURS}",
}


@pytest.mark.parametrize("name", HARMLESS)
def test_no_false_alarm(name, doctor):
    (line,) = doctor(STOCK + HARMLESS[name])
    assert line.startswith("ok: ")


def test_custom_overlay_may_use_spi(doctor):
    (line,) = doctor(f"{STOCK}#{OURS}\ndtparam=spi=on\ndtoverlay=my-panel,rotate=5\n")
    assert line.startswith("ok: config.txt loads none of our overlays")


def test_custom_overlay_with_an_unknown_node_is_left_to_the_next_link(doctor):
    tree = booted("pi4", A070VW04)
    tree.find("spi/panel").put("compatible", "auo,a070vw4")
    assert_only(doctor(f"{STOCK}dtoverlay=my-panel\n", tree), WARNING, "loads no overlay")


NOT_LOADED = {
    "absent": ("", "config.txt loads no overlay", OURS),
    "later_product": ("dtoverlay=vc4-kms-dpi-hyperpixel4", "loads no overlay"),
    "commented": (f"# {OURS}", ":21: ", "is commented out"),
    "other_model": (f"[pi5]\n{OURS}", ":22: ", "is under [pi5]", "[all]"),
    "none_stays": (f"[none]\n[pi4]\n{OURS}", ":23: ", "is under [none],"),
    "typo": ("dtoverlay=tft-hyperpixle35", ":21: ", "is misspelt", OURS),
    "no_prefix": ("dtoverlay=hyperpixel35", "is misspelt", OURS),
    "other_panel": ("dtoverlay=tft-a070vw04-v3", "is misspelt", "dtoverlay=tft-a070vw04,"),
    "suffix": (f"{OURS}.dtbo", "is misspelt"),
    "key": (f"dtoverly={HYPERPIXEL}", "is misspelt"),
    "space": (f"{OURS} rotate=0", "is misspelt", "comma"),
    "joined": (f"arm_boost=1{OURS}", "is misspelt"),
    "not_rebooted": (OURS, ":21: ", "newer than this boot", "reboot"),
    "comment": (f"{OURS},invx # display", "comment", f"make the whole line {OURS},invx,"),
    "gpio_filter": (f"[gpio4=1]\n{OURS}", "is under [gpio4=1], which may not"),
    "mac_line_ends": (f"\r{OURS}\rarm_boost=1", "CR alone"),
}


@pytest.mark.parametrize("name", NOT_LOADED)
def test_overlay_not_loaded(name, doctor):
    text, *parts = NOT_LOADED[name]
    assert_only(doctor(STOCK + text, booted("pi4")), FAULT, *parts)


WRONG = {
    "rotate": (f"{OURS},rotate=45", FAULT, ":21: rotate cannot be '45'", "0, 90, 180 or 270"),
    "bare_rotate": (f"{OURS},rotate", FAULT, "rotate cannot be"),
    "megahertz": (f"{OURS}\ndtparam=clock-frequency=32", FAULT, ":22: ", "in Hz"),
    "flag": (f"{OURS},touch=Off", WARNING, "touch cannot be 'Off'", "on or off"),
    "unknown": (f"{OURS},v3", WARNING, "has no parameter 'v3'", "use only rotate,"),
    "typo": (f"{OURS}\ndtparam=dimable", WARNING, ":22: ", "use dimmable"),
    "hyperpixel4s": (f"{OURS},touchscreen-swapped-x-y", WARNING, "use swapxy"),
    "too_early": (f"dtparam=rotate=0\n{OURS}", WARNING, ":21: rotate does not reach"),
    "scope_ended": (f"{OURS}\ndtoverlay=\ndtparam=invx", WARNING, ":23: invx does not reach"),
    "cut": (f"{OURS},rotate=0{',invx' * 11},swapxy,dimmable", WARNING, "first 98 characters"),
    "twice": (f"{OURS}\n{OURS},invx", WARNING, ":22: config.txt:21 has loaded"),
    "fkms": (f"dtoverlay=vc4-fkms-v3d\n{OURS}", FAULT, ":21: vc4-fkms-v3d", "remove that line"),
    "i2c": (f"{OURS}\ndtparam=i2c_arm=on", FAULT, ":22: I2C takes GPIO 2, 3,", "i2c_arm=off"),
    "spi": (f"dtparam=audio=on,spi\n{OURS}", FAULT, ":21: SPI takes GPIO 7, 8, 9,", "spi=off"),
    "i2s": (f"{OURS},i2s=1", FAULT, "I2S takes GPIO 18, 19, 20, 21,"),
    "serial": (f"{OURS}\nenable_uart=1", FAULT, "port takes GPIO 14, 15,", "enable_uart=0"),
    "maybe_spi": (f"{OURS}\n[EDID=DEL-U2422H]\ndtparam=spi=on", WARNING, "SPI may take"),
    "one_wire": (f"{OURS}\ndtoverlay=w1-gpio", FAULT, ":22: the overlay w1-gpio takes GPIO 4,"),
    "moved_pin": (f"{OURS}\ndtoverlay=gpio-fan\ndtparam=gpiopin=26", FAULT, "takes GPIO 26,"),
    "halt_trick": (f"{OURS},dimmable\ndtoverlay=gpio-poweroff,gpiopin=19,active_low=1", FAULT,
                   "gpio-poweroff takes GPIO 19,", "remove that line"),
    "sound_card": (f"{OURS}\ndtoverlay=hifiberry-dacplus", FAULT, "GPIO 19, 20, 21,"),
    "clock_chip": (f"{OURS}\ndtoverlay=i2c-rtc,ds3231", FAULT, "GPIO 2, 3,"),
    "touch_bus": (f"{OURS}\ndtoverlay=i2c-gpio,i2c_gpio_sda=10,i2c_gpio_scl=11", WARNING,
                  "GPIO 10, 11, which touch needs"),
    "old_timings": (f"dpi_timings=800 0 50\n{OURS}\ndisplay_rotate=2", WARNING,
                    ":21: ", "dpi_timings, display_rotate", "remove lines 21, 23"),
    "old_initramfs": (f"{OURS}\ninitramfs hyperpixel-initramfs.cpio.gz followkernel", WARNING,
                      "initramfs", "remove line 22"),
    "old_overlay_gone": (f"{OURS}\ndtoverlay=hyperpixel-gpio-backlight", WARNING, ":22: Pimoroni"),
    "hyperpixel4": (f"dtoverlay=hyperpixel4:rotate\n{OURS}", WARNING, ":21: Pimoroni"),
    "stray_and_given": (f"dtparam=invx\n{OURS},invx", WARNING, "remove it, as config.txt:22"),
    "typo_and_given": (f"{OURS},dimable,dimmable", WARNING, "remove it, as config.txt:21"),
}


@pytest.mark.parametrize("name", WRONG)
def test_one_mistake_gets_one_finding(name, doctor):
    text, *expected = WRONG[name]
    assert_only(doctor(STOCK + text), *expected)


def test_the_line_limit_is_exact(doctor):
    line = f"{OURS},rotate=90".ljust(94, ",") + "invx"
    assert problems(doctor(STOCK + line)) == []
    assert "no parameter 'inv'" in doctor(STOCK + line.replace(",", ",,", 1))[-1]


def test_display_driver(doctor):
    text = STOCK.replace("dtoverlay=vc4-kms-v3d", "[pi3]\ndtoverlay=vc4-kms-v3d\n[all]") + OURS
    assert_only(doctor(text), FAULT, "dtoverlay=vc4-kms-v3d")
    assert_only(doctor(text, booted("pi5", HYPERPIXEL)), WARNING, "dtoverlay=vc4-kms-v3d")
    assert_only(doctor(STOCK.replace("-kms-", "-fkms-") + OURS), FAULT, ":9: ", "fkms to kms")

    tree = booted("pi4", HYPERPIXEL)
    tree.at("gpu").put("compatible", "brcm,bcm2711-vc5")
    assert problems(doctor(text, tree)) == []


def with_serial(tree, pins=("brcm,pins", 14, 15)):
    state, serial = tree.at("soc/gpio/uart"), tree.at("soc/serial")
    state.put(*pins)
    state.put("function", "uart0")
    serial.put("compatible", "arm,pl011")
    serial.put("pinctrl-names", "default")
    serial.put("pinctrl-0", state)
    return tree


def test_pi5_has_other_serial_settings(doctor):
    tree = booted("pi5", HYPERPIXEL)
    assert_only(doctor(f"{STOCK}{OURS}\ndtparam=uart0=on", tree), FAULT, "GPIO 14, 15,")
    assert_only(doctor(f"{STOCK}{OURS}\nenable_uart=1", tree), WARNING, "may take")
    assert_only(doctor(f"{STOCK}dtoverlay=uart0-pi5\nenable_uart=0\n{OURS}", with_serial(tree)),
                FAULT, ":21: the overlay uart0-pi5", "remove that line")


def test_a070vw04_needs_gpio_10_but_not_11(doctor):
    text, tree = f"{STOCK}dtoverlay={A070VW04}\ndtoverlay=w1-gpio,gpiopin=", booted("pi4", A070VW04)
    assert_only(doctor(f"{text}10", tree), FAULT, "GPIO 10, which the panel needs")
    assert problems(doctor(f"{text}11", tree)) == []


@pytest.mark.parametrize("pins", [("brcm,pins", 14, 15), ("pins", "gpio14", "gpio15")],
                         ids=["pi4", "pi5"])
def test_pins_that_only_the_tree_shows(pins, doctor):
    tree = with_serial(booted("pi4", HYPERPIXEL), pins)
    assert_only(doctor(STOCK + OURS, tree), FAULT, "/soc/serial takes GPIO 14, 15,", "uart=0")
    assert_only(doctor(f"{STOCK}{OURS}\nenable_uart=1", tree), FAULT, "config.txt:22")
    tree.at("soc/serial").put("status", "disabled")
    assert problems(doctor(STOCK + OURS, tree)) == []


def test_overlay_file(doctor, boot):
    (boot / "overlays").rename(boot / "extra")
    assert_only(doctor(STOCK + OURS, booted("pi4")), FAULT, f"overlays/{HYPERPIXEL}.dtbo is miss")
    assert_only(doctor(STOCK + OURS), WARNING, "is missing")
    assert problems(doctor(f"{STOCK}overlay_prefix=extra/\n{OURS}")) == []

    text = f"{STOCK}overlay_prefix=extra/\nos_prefix=new/\n{OURS}"
    (boot / "new/extra").mkdir(parents=True)
    assert problems(doctor(text)) == []
    (boot / "new/extra/README").touch()
    assert_only(doctor(text), WARNING, f"new/extra/{HYPERPIXEL}.dtbo is missing")


def test_pimoronis_overlay_and_services(doctor, boot):
    (boot / "overlays/hyperpixel.dtbo").touch()
    pi_leftovers.ENABLED_SERVICES.mkdir()
    (pi_leftovers.ENABLED_SERVICES / "hyperpixel-touch.service").touch()
    missing, overlay, settings, service = doctor(
        f"{STOCK}dtoverlay=hyperpixel\noverscan_top=0\n", booted("pi4"))
    assert missing.startswith("fault: config.txt loads no overlay")
    assert overlay.startswith("fault: config.txt:21: Pimoroni's overlay hyperpixel ")
    assert settings.endswith("overscan_top | remove line 22")
    assert service.endswith("sudo systemctl disable hyperpixel-touch")


def test_what_the_hyperpixel_4s_installer_leaves(doctor, boot):
    (boot / "overlays/hyperpixel4-common.dtbo").touch()
    pi_leftovers.ENABLED_SERVICES.mkdir()
    (pi_leftovers.ENABLED_SERVICES / "hyperpixel4-init.service").touch()
    overlay, settings, service = doctor(
        f"{STOCK}dtoverlay=hyperpixel4-common\ngpio=0-25=a2\ndpi_group=2\n{OURS}")
    assert overlay.startswith("fault: config.txt:21: Pimoroni's overlay hyperpixel4-common ")
    assert settings.endswith("remove lines 22, 23")
    assert service.endswith("sudo systemctl disable hyperpixel4-init")


def test_no_remedy_asks_for_a_line_that_the_file_has(doctor):
    dice, asked = random.Random(25), set()
    lines = [OURS, f"{OURS},rotate= 90", f"{OURS},\u00b0", "dtoverlay=vc4-kms-v3d", "enable_uart=0",
             "dtoverlay=vc4-fkms-v3d", "dtoverlay=my-uart", "[all]", "[pi3]", "[pi5]", "[gpio4=1]"]
    trees = [booted("pi4"), *(with_serial(booted(board, HYPERPIXEL)) for board in ("pi4", "pi5"))]
    for _ in range(400):
        chosen = dice.sample(lines, dice.randint(1, 6))
        filters = [line for line in chosen if line.startswith("[")] or ["[all]"]
        for finding in doctor("\n".join(chosen), dice.choice(trees)):
            remedy = finding.partition(" | ")[2]
            if remedy.startswith(("add ", "make ")):
                wanted = re.findall(r"\w+=.*?(?=, and| at the| or )", remedy)
                asked.update(wanted)
                assert not set(wanted) & set(chosen), (chosen, finding)
                assert "[all]" not in remedy or filters[-1] != "[all]", (chosen, finding)
    assert {OURS, "dtoverlay=vc4-kms-v3d", "enable_uart=0"} <= asked


@pytest.mark.parametrize("board, filters", {
    "pi0": "pi0 pi0w", "pi02": "pi0 pi0w pi02", "pi1": "pi1", "pi2": "pi2", "pi3": "pi3",
    "pi3+": "pi3 pi3+", "pi4": "pi4", "pi400": "pi4 pi400", "cm4": "pi4 cm4", "pi5": "pi5",
}.items())
def test_model_filters(board, filters):
    tree = booted(board)
    assert [name for name in config_txt.MODELS if config_txt.judge_filter(name, tree)[1].holds] \
        == filters.split()


def test_filters_that_the_tree_can_answer(doctor):
    tree = booted("pi4")
    tree.put("serial-number", "10000000abcd1234")
    tree.at("system").put("linux,revision", 0xc03114)
    for right, wrong in [("0xABCD1234", "0xabcd1235"), ("board-type=0x11", "board-type=0x14"),
                         ("PI4", "tryboot")]:
        assert_only(doctor(f"{STOCK}[{right}]\n{OURS}", tree), FAULT, "newer than this boot")
        lines = doctor(f"{STOCK}[{wrong}]\n{OURS}", tree)
        assert_only(lines, FAULT, "does not select this board")
        assert "abcd" not in lines[0]


def test_includes(doctor, boot):
    (boot / "display.txt").write_text(f"include config.txt\n{OURS}\ninclude /more.txt\n[pi3]\n")
    (boot / "more.txt").write_bytes(b"\r\ndtparam=rotate=1\r\n")
    (boot / "unread.txt").write_text("dtparam=spi=on\n")
    (boot.parent / "outside.txt").write_text("dtparam=spi=on\n")
    text = f"{STOCK}include ../outside.txt\ninclude display.txt\ninclude unread.txt\n"
    assert_only(doctor(text), FAULT, "more.txt:2: rotate")
    assert list(raspberrypi.config_files(booted("pi4"), None)) \
        == [boot / name for name in ("config.txt", "display.txt", "more.txt")]


SAVED = {
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf_16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "code_page": lambda text: text.replace("# ", "# \u00b0 ").encode("cp1252"),
    "no_last_newline": str.rstrip,
    "spaces": lambda text: re.sub(r"(?m)^(\w+)=(.*)", "\t\\1 = \\2 ", text).replace(",", ", "),
    "comments": lambda text: text.replace("\n", " # why\n"),
    "zeros_at_the_end": lambda text: text + "\0" * 100,
}


@pytest.mark.parametrize("name", SAVED)
def test_saved_as(name, doctor):
    text = f"{STOCK}[pi4]\n{OURS},rotate=90,dimable\ndtparam=spi=on\n"
    clean = doctor(text)
    assert [line.split(": ")[:2] for line in clean] \
        == [[WARNING, "config.txt:22"], [FAULT, "config.txt:23"]]
    assert doctor(SAVED[name](text)) == clean


@pytest.mark.parametrize("encoding, cause", [("utf-16", "UTF-16"), ("utf-8-sig", "byte-order")])
def test_an_encoding_is_blamed_if_the_overlay_did_not_load(encoding, cause, doctor):
    assert_only(doctor(f"{OURS}\n{STOCK}".encode(encoding), booted("pi4")), FAULT, cause)


def test_where_the_file_is(boot):
    tree = booted("pi4")
    assert list(raspberrypi.config_files(tree, None)) == [boot.parent / "config.txt"]
    for name in ("config.txt", "tryboot.txt"):
        (boot / name).touch()
    assert list(raspberrypi.config_files(tree, None)) == [boot / "config.txt"]
    tree.at("chosen/bootloader").put("tryboot", 1)
    assert list(raspberrypi.config_files(tree, None)) == [boot / "tryboot.txt"]


def test_no_file(boot):
    (boot.parent / "config.txt").unlink()
    (finding,) = raspberrypi.findings(booted("pi4"), None)
    assert (finding.severity, "--config" in finding.remedy) == (UNSEEN, True)


def test_another_board(save, tmp_path):
    other = booted("pi4")
    other.put("compatible", "arm,vexpress")
    (tmp_path / "home").mkdir()
    copy = save("home/a copy.txt", f"{STOCK}{OURS}\ndtparam=spi=on\n")
    for tree in (None, other):
        assert (raspberrypi.findings(tree, None), raspberrypi.config_files(tree, None)) == ([], {})
        (finding,) = raspberrypi.findings(tree, copy)
        assert finding.message.startswith(f"{copy}:22: SPI takes")


def test_a_named_file_that_is_no_config(save, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    for path, cause in [(tmp_path / "absent", "No such file"), (tmp_path, "not a regular file"),
                        (tmp_path / "pipe", "not a regular file"),
                        (save("blob", installed_blob(HYPERPIXEL)), "not a text file"),
                        (save("huge", "#" * (2 << 20)), "larger than the limit")]:
        with pytest.raises(ValueError, match=f"{re.escape(str(path))}: .*{cause}"):
            raspberrypi.findings(None, path)
        assert raspberrypi.config_files(None, path) == {}


@pytest.mark.parametrize("make", [
    lambda count: "".join(f"[gpio{pin}=1]\ndtparam=audio=on\n" for pin in range(count)) + OURS,
    lambda count: f"{OURS}\n" * count,
    lambda count: OURS + "\ndtparam=rotate=0" * count + "\ndtparam=invx" * count,
], ids=["filters", "overlays", "parameters"])
def test_work_is_linear(make, doctor):
    """Python's steps and the peak of memory do not depend on how busy the machine is."""
    def cost(count):
        steps = []

        def trace(*_):
            steps.append(None)
            return trace

        tracemalloc.start()
        doctor(make(count), tree)
        memory = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        sys.settrace(trace)
        doctor(make(count), tree)
        sys.settrace(None)
        return len(steps), memory

    tree = booted("pi4", HYPERPIXEL)
    for small, large in zip(cost(150), cost(600)):
        assert large < 5 * small


def test_damaged_files_give_printable_findings(doctor):
    dice = random.Random(1)
    lines = [line for case in WRONG.values() for line in case[0].splitlines()]
    lines += ["[pi4]", "[board-type=0x11]", "include config.txt", "overlay_prefix=x/"]
    trees = [booted("pi4"), booted("pi5", HYPERPIXEL)]
    for _ in range(300):
        text = list("\n".join(dice.sample(lines, 6)))
        for _ in range(4):
            text[dice.randrange(len(text))] = dice.choice([*"[]=,:# \r\n09\x1b\u2028\u00b2", ""])
        found = doctor("".join(text), dice.choice(trees))
        assert found and all(line.isprintable() for line in found), text


@pytest.mark.parametrize("name", OVERLAYS)
def test_doctor_knows_the_overlay(name):
    parameters = blob.parse(installed_blob(name)).children["__overrides__"].props
    assert pi_overlay.PARAMETERS[name] == list(parameters)

    def pins(tree):
        return [need.pins for need in pi_pins.needs_of(tree, [config_txt.Overlay(name, None)])]

    tree = booted("pi4", name)
    assert pins(booted("pi4")) == [need.pins for need in pi_pins.needs_of(tree, [])] == pins(tree)
