# SPDX-License-Identifier: GPL-2.0-only
"""add_to_kernel.py, on a copy of the kernel's source."""

import re
import shutil
import unittest

import dt_includes
import stock
import uml

SCRIPT = uml.TOP / "scripts/add_to_kernel.py"
PANELS = "drivers/gpu/drm/panel"
OPTIONS = ["AUO_A035VL01", "AUO_A070VW04", "AUO_B156XW02", "ILITEK_IL9322"]
# With a display controller that selects DRM_PANEL, and little else
BASE = ["MODULES", "MMU", "OF", "SPI", "DRM", "DRM_PL111", "BACKLIGHT_CLASS_DEVICE", "WERROR"]
SELECTED = ["DRM_KMS_HELPER", "VIDEOMODE_HELPERS", "REGMAP"]


class Tree(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        # Links to the files will do, since the script replaces a file and never writes to one.
        cls.folder = uml.empty_folder(stock.FOLDER / "tree")
        cls.addClassCleanup(shutil.rmtree, cls.folder)
        cls.tree = cls.folder / "linux"
        stock.run("cp", "-rs", f"{uml.KERNEL_SOURCE.resolve()}/.", cls.tree)
        stock.run(SCRIPT, cls.tree)

    def build(self, state):
        """Only the panels' folder, as a whole kernel would take minutes."""
        out = self.folder / "out"
        wanted = [f"CONFIG_{name}=y" for name in BASE]
        ours = [f"CONFIG_DRM_PANEL_{name}={state}" for name in OPTIONS]
        (self.folder / "config").write_text("\n".join(wanted + ours) + "\n")
        make = ["make", "-s", stock.JOBS, "-C", self.tree, f"O={out}", *stock.TOOLCHAINS["armhf"]]
        stock.run(*make, f"KCONFIG_ALLCONFIG={self.folder}/config", "allnoconfig")
        config = (out / ".config").read_text()
        self.assertLessEqual(set(ours), set(config.splitlines()))
        for name in SELECTED:
            self.assertRegex(config, f"\nCONFIG_{name}=[y{state}]")

        stock.run(*make, f"{PANELS}/")
        return (stock.run("arm-linux-gnueabihf-nm", out / PANELS / "built-in.a"),
                (out / PANELS / "modules.order").read_text().split())

    def test_built_in_and_modular(self):
        symbols, modules = self.build("y")
        self.assertEqual(len(re.findall(r" __initcall_\w+_driver_init6", symbols)), len(OPTIONS))
        self.assertEqual(modules, [])
        defined = set(re.findall(r" [A-TV-Z] (\w+)", symbols))
        self.assertLessEqual(set(re.findall(r" U ((?:tft|panel|ili9322)_\w+)", symbols)), defined)

        symbols, modules = self.build("m")
        self.assertEqual(symbols, "")
        self.assertCountEqual(modules, [f"{PANELS}/{name}.o" for name in stock.MODULES])

    def test_bindings_and_vendor(self):
        theirs = self.tree / "Documentation/devicetree/bindings"
        for ours in (uml.TOP / "dt-bindings/display/panel").iterdir():
            self.assertEqual((theirs / "display/panel" / ours.name).read_text(), ours.read_text())
        self.assertEqual((theirs / "vendor-prefixes.yaml").read_text().count('"^pimoroni,'), 1)

    def test_replaces_mainlines_driver(self):
        kconfig = (self.tree / PANELS / "Kconfig").read_text()
        self.assertEqual(kconfig.count("config DRM_PANEL_ILITEK_IL9322\n"), 1)
        self.assertFalse((self.tree / PANELS / "panel-ilitek-ili9322.c").exists())
        self.assertNotIn("A035VL01", (uml.KERNEL_SOURCE / PANELS / "Kconfig").read_text())

    def test_check_dt_knows_every_boards_name(self):
        names = [path.name for path in uml.KERNEL_SOURCE.glob("arch/*/boot/dts/**/*.*")
                 if path.suffix in (".dts", ".dtsi", ".dtso", ".h")]
        self.assertIn("imx6q.dtsi", names)
        self.assertEqual([name for name in names if not dt_includes.may_be_mainlines(name)], [])

    def test_second_run_changes_nothing(self):
        self.assertIn("Wrote 0 files", stock.run(SCRIPT, self.tree))

    def test_refuses_other_folders(self):
        old = uml.empty_folder(self.folder / "old" / PANELS)
        self.assertIn("is not a Linux source tree", stock.attempt(SCRIPT, old).stdout)

        (old / "Kconfig").touch()
        (self.folder / "old/Makefile").write_text("VERSION = 5\nPATCHLEVEL = 15\n")
        result = stock.attempt(SCRIPT, self.folder / "old")
        self.assertEqual(result.returncode, 1)
        self.assertIn("is Linux 5.15; the drivers need 6.1 or later", result.stdout)
        self.assertEqual([path.name for path in old.iterdir()], ["Kconfig"])
