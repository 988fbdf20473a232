# SPDX-License-Identifier: GPL-2.0-only
"""DKMS among several kernels, with or without headers, on a bare Debian 13.

Three are Debian's own. Those without headers are empty folders, and uname is told which runs.
"""

import unittest

import stock
from sandbox import Sandbox

# Without the kernels' own modules, which depmod would unpack at every step
SET_UP = """
echo 'path-exclude=*/modules/*/kernel/*' >/etc/dpkg/dpkg.cfg.d/no-modules
echo 'DPkg::Path "/usr/local/bin:/usr/sbin:/usr/bin";' >/etc/apt/apt.conf.d/pretend
apt-get update
apt-get install -y --no-install-recommends linux-headers-{,rt-,cloud-}amd64 device-tree-compiler
mkdir -p /boot/firmware/overlays
cp -r /mnt/project /root
"""
OVERLAYS = ["tft-a070vw04.dtbo", "tft-hyperpixel35.dtbo"]
MAKE = "make -C /root/project"
OLDER, NEWER, PI_64 = "6.1.0-1-amd64", "9.9.0+deb13-amd64", "6.12.47+rpt-rpi-v8"


class Dkms(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.box = Sandbox("dkms", debian="13")
        cls.addClassCleanup(cls.box.close)
        cls.box.run(SET_UP)
        cls.plain, cls.cloud, cls.realtime = cls.box.run("ls /lib/modules").split()

    def setUp(self):
        self.addCleanup(self.box.run, "rm -f /usr/local/bin/*")

    def add_kernel(self, release):
        self.box.run(f"mkdir -p /lib/modules/{release}/kernel")
        self.addCleanup(self.box.run, f"rm -r /lib/modules/{release}")

    def remove_headers(self, release):
        link = f"/lib/modules/{release}/build"
        self.box.run(f"mv {link} {link}.away")
        self.addCleanup(self.box.run, f"mv {link}.away {link}")

    def run_32_bit_pi(self):
        self.add_kernel(PI_64)
        self.box.pretend("uname", {"-r": PI_64, "-m": "aarch64"})
        self.box.pretend("getconf", {"LONG_BIT": 32})

    def install(self):
        self.addCleanup(self.box.run, f"{MAKE} dkms-uninstall")
        return self.box.run(f"{MAKE} dkms-install")

    def expect(self, releases, overlays):
        found = self.box.run("find /lib/modules/ -path '*/updates/*.ko*' -printf '%P\n'").split()
        self.assertCountEqual(
            [name.partition(".ko")[0] for name in found],
            [f"{release}/updates/dkms/{name}" for release in releases for name in stock.MODULES],
        )
        self.assertEqual(self.box.run("ls /boot/firmware/overlays").split(), overlays)

    def test_after_an_upgrade_and_a_failed_update(self):
        self.add_kernel(OLDER)
        self.box.pretend("uname", {"-r": OLDER})
        output = self.install()
        self.expect([self.plain, self.realtime], OVERLAYS)
        self.assertIn(f"Linux {OLDER} lacks the panel drivers: it has no headers", output)
        self.assertIn(f"Linux {self.cloud} lacks the panel drivers: they did not build", output)

        output = self.box.refusal("cp -r /root/project /root/broken; cd /root/broken;"
                                  "echo '#error' >>drivers/panel-3wire.c; make dkms-install")
        self.assertIn(f"the drivers do not build for Linux {self.plain}", output)
        self.expect([self.plain, self.realtime], OVERLAYS)

    def test_image_builders_chroot_and_then_a_kernel_without_headers(self):
        self.remove_headers(self.realtime)
        self.box.pretend("uname", {"-r": NEWER})
        self.install()
        self.expect([self.plain], OVERLAYS)

        self.add_kernel(NEWER)
        self.box.pretend("uname", {"-r": self.plain})
        output = self.install()
        self.expect([self.plain], [])
        self.assertIn(f"Linux {NEWER}, which boots next, lacks the panel drivers", output)
        self.assertIn("takes HDMI down too", output)

    def test_no_kernel_has_headers(self):
        for release in (self.plain, self.cloud, self.realtime):
            self.remove_headers(release)
        self.box.pretend("uname", {"-r": self.plain})
        self.assertIn(f"apt-get install linux-headers-{self.plain}",
                      self.box.refusal(f"{MAKE} dkms-install"))
        self.expect([], [])

    def test_32_bit_system_on_a_64_bit_kernel(self):
        self.run_32_bit_pi()
        for target in ("modules", "install", "dkms-install"):
            output = self.box.refusal(f"{MAKE} {target}")
            self.assertIn("Install the 64-bit Raspberry Pi OS", output)
            self.assertIn("kernel7l.img", output)
        self.expect([], [])

    def test_package(self):
        self.box.run(f"{MAKE} deb")
        self.run_32_bit_pi()
        self.addCleanup(self.box.run, "apt-get purge -y tft-panels-dkms")
        output = self.box.run("apt-get install -y --no-install-recommends"
                              " /root/project/build/tft-panels-dkms_*_all.deb")
        self.expect([self.plain, self.realtime], [])
        self.assertIn("Install the 64-bit Raspberry Pi OS", output)

        self.remove_headers(self.realtime)
        self.box.pretend("uname", {"-r": self.plain})
        self.box.run("dpkg-reconfigure tft-panels-dkms")
        self.expect([self.plain], OVERLAYS)
