# SPDX-License-Identifier: GPL-2.0-only
"""The files for real boards, and users' own nodes on the bench."""

import subprocess
import unittest

import check_dt
import demo
import dt_panels
import dt_source
import fdt
import uml

FOLDER = uml.BUILD / "boards"
BOARDS = uml.TOP / "dt-bindings/boards"
DIR_685 = uml.KERNEL_SOURCE / "arch/arm/boot/dts/gemini/gemini-dlink-dir-685.dts"

# The labels that every Raspberry Pi's tree has
PI = """/dts-v1/;
/ {
    compatible = "brcm,bcm2835";
    soc {
        gpio: gpio {
            gpio-controller;
            #gpio-cells = <2>;
            dpi_18bit_cpadhi_gpio0: dpi-18bit-cpadhi-gpio0 { };
        };
        dpi: dpi { status = "disabled"; };
    };
};
"""


def pi_with(name):
    """Returns the files of the overlay, as installed, and of a Pi's tree with it applied."""
    folder = uml.empty_folder(FOLDER / name)
    source = BOARDS / f"raspberrypi/{name}.dtso"
    subprocess.run([uml.TOP / "scripts/pi-overlays.sh", "install", source],
                   env={"OVERLAY_DIR": folder}, check=True, capture_output=True)
    overlay, tree = folder / f"{name}.dtbo", folder / "pi.dtb"
    subprocess.run(["dtc", "-q", "-@", "-o", tree, "-"], input=PI, text=True, check=True)
    subprocess.run(["fdtoverlay", "-i", tree, "-o", tree, overlay], check=True)
    return overlay, tree


def run_node(path):
    folder = uml.empty_folder(FOLDER / "demo" / path.name)
    demo.boot(demo.make_node_board(path, folder), folder)
    return demo.report(path.name, folder)


def changed_example(name, old, new):
    path = uml.empty_folder(FOLDER / "changed") / f"{name}.dtsi"
    text = (BOARDS / path.name).read_text()
    assert old in text
    path.write_text(text.replace(old, new))
    return path


def parameters(overlay):
    """Raspberry Pi's form: a phandle, then the property with its offset or value."""
    overrides = fdt.parse(overlay.read_bytes()).children["__overrides__"]
    found = {}
    for name, value in list(overrides.props.items()):
        overrides.props["target"] = value[:4]
        found[name] = (overrides.follow("target").name, value[4:-1].decode())
    return found


class Boards(unittest.TestCase):
    def assert_lights(self, path, mode):
        text, sound = run_node(path)
        self.assertTrue(sound, text)
        self.assertIn(mode, text)
        self.assertNotIn("outside the datasheet", text)

    def check_pi(self, name, mode):
        overlay, blob = pi_with(name)
        (panel,) = dt_panels.find_panels(dt_source.load(blob))
        dpi = panel.node.at("port/endpoint").follow("remote-endpoint").parent.parent
        self.assertEqual((dpi.path, dpi.enabled), ("/soc/dpi", True))
        self.assertEqual(dpi.follow("pinctrl-0").name, "dpi-18bit-cpadhi-gpio0")
        pins = [panel.node.parent.cells(f"{pin}-gpios")[1:] for pin in ("sck", "mosi", "cs")]
        self.assertEqual(pins, [[27, 0], [26, 0], [18, 1]])
        self.assertEqual(panel.node.follow("backlight").cells("gpios")[1:], [19, 0])
        self.assertEqual(check_dt.check([panel]), [[]])
        self.assert_lights(overlay, mode)
        return parameters(overlay)

    def test_hyperpixel_overlay(self):
        self.assertEqual(self.check_pi("tft-hyperpixel35", "800x480 at 60.14 Hz, 27 MHz"), {
            "rotate": ("panel@0", "rotation:0"),
            "clock-frequency": ("panel-timing", "clock-frequency:0"),
        })

    def test_a070vw04_overlay(self):
        self.assertEqual(self.check_pi("tft-a070vw04", "800x480 at 61.88 Hz, 33 MHz"), {
            "rotate": ("panel@0", "rotation:0"),
            "v3": ("panel@0", "compatible=auo,a070vw04-v3"),
        })

    def test_imx6_board(self):
        source = BOARDS / "imx6q-sabrelite-b156xw02.dts"
        (panel,) = dt_panels.find_panels(dt_source.load(source))
        self.assertIn("/ldb/", panel.node.at("port/endpoint").follow("remote-endpoint").path)
        self.assertEqual(check_dt.check([panel]), [[]])
        self.assert_lights(source, "1366x768 at 60.04 Hz")

    def test_dir_685_as_a_users_file(self):
        self.assert_lights(DIR_685, "640x480")

    def test_a_slow_pwm_breaks_a_rule(self):
        text, sound = run_node(changed_example("b156xw02", "0 1000000 0", "0 5000000 0"))
        self.assertFalse(sound)
        self.assertIn("pwm-frequency", text)

    def test_a_reset_of_the_wrong_polarity_shows(self):
        with self.assertRaisesRegex(demo.DemoFailed, "refused its node:\n.*ID"):
            run_node(changed_example("ili9322", "GPIO_ACTIVE_LOW", "GPIO_ACTIVE_HIGH"))

    def test_a_misspelt_compatible_is_named(self):
        with self.assertRaisesRegex(ValueError, 'nearest right one is "auo,a035vl01"'):
            run_node(changed_example("a035vl01", "auo,a035vl01", "auo,a035vl1"))
