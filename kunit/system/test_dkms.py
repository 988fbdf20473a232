# SPDX-License-Identifier: GPL-2.0-only
"""DKMS among several kernels, with or without headers, on a bare Debian 13.

Three are Debian's own. Those without headers are empty folders, and uname is told which runs.
"""

import pytest

import stock
from sandbox import Sandbox
from stock import OVERLAYS

# Without the kernels' own modules, which depmod would unpack at every step
SET_UP = """
echo 'path-exclude=*/modules/*/kernel/*' >/etc/dpkg/dpkg.cfg.d/no-modules
echo 'DPkg::Path "/usr/local/bin:/usr/sbin:/usr/bin";' >/etc/apt/apt.conf.d/pretend
apt-get update
apt-get install -y --no-install-recommends linux-headers-{,rt-,cloud-}amd64 device-tree-compiler
mkdir -p /boot/firmware/overlays
"""
MAKE = "make -C /root/project"
OLDER, NEWER, PI_64 = "6.1.0-1-amd64", "9.9.0+deb13-amd64", "6.12.47+rpt-rpi-v8"


@pytest.fixture(scope="module")
def system():
    with Sandbox("dkms", debian="13") as sandbox:
        sandbox.run(SET_UP)
        sandbox.plain, sandbox.cloud, sandbox.realtime = sandbox.run("ls /lib/modules").split()
        yield sandbox


@pytest.fixture
def box(system):
    system.undo_with("rm -f /usr/local/bin/*")
    yield system
    system.undo()


def add_kernel(box, release):
    box.run(f"mkdir -p /lib/modules/{release}/kernel")
    box.undo_with(f"rm -r /lib/modules/{release}")


def remove_headers(box, release):
    link = f"/lib/modules/{release}/build"
    box.run(f"mv {link} {link}.away")
    box.undo_with(f"mv {link}.away {link}")


def run_32_bit_pi(box):
    add_kernel(box, PI_64)
    box.pretend("uname", {"-r": PI_64, "-m": "aarch64"})
    box.pretend("getconf", {"LONG_BIT": 32})


def install(box):
    box.undo_with(f"{MAKE} dkms-uninstall")
    return box.run(f"{MAKE} dkms-install")


def expect(box, releases, overlays):
    found = box.run("find /lib/modules/ -path '*/updates/*.ko*' -printf '%P\n'").split()
    assert sorted(name.partition(".ko")[0] for name in found) == sorted(
        f"{release}/updates/dkms/{name}" for release in releases for name in stock.MODULES
    )
    assert box.run("ls /boot/firmware/overlays").split() == overlays


def test_after_an_upgrade_and_a_failed_update(box):
    add_kernel(box, OLDER)
    box.pretend("uname", {"-r": OLDER})
    output = install(box)
    expect(box, [box.plain, box.realtime], OVERLAYS)
    assert f"Linux {OLDER} lacks the panel drivers: it has no headers" in output
    assert f"Linux {box.cloud} lacks the panel drivers: they did not build" in output

    output = box.refusal("cp -r /root/project /root/broken; cd /root/broken;"
                         "echo '#error' >>drivers/panel-3wire.c; make dkms-install")
    assert f"the drivers do not build for Linux {box.plain}" in output
    expect(box, [box.plain, box.realtime], OVERLAYS)


def test_image_builders_chroot_and_then_a_kernel_without_headers(box):
    remove_headers(box, box.realtime)
    box.pretend("uname", {"-r": NEWER})
    install(box)
    expect(box, [box.plain], OVERLAYS)

    add_kernel(box, NEWER)
    box.pretend("uname", {"-r": box.plain})
    output = install(box)
    expect(box, [box.plain], [])
    assert f"Linux {NEWER}, which boots next, lacks the panel drivers" in output
    assert "takes HDMI down too" in output


def test_no_kernel_has_headers(box):
    for release in (box.plain, box.cloud, box.realtime):
        remove_headers(box, release)
    box.pretend("uname", {"-r": box.plain})
    assert f"apt-get install linux-headers-{box.plain}" in box.refusal(f"{MAKE} dkms-install")
    expect(box, [], [])


def test_32_bit_system_on_a_64_bit_kernel(box):
    run_32_bit_pi(box)
    for target in ("modules", "install", "dkms-install"):
        output = box.refusal(f"{MAKE} {target}")
        assert "Install the 64-bit Raspberry Pi OS" in output
        assert "kernel7l.img" in output
    expect(box, [], [])


def test_package(box):
    box.run(f"{MAKE} deb")
    run_32_bit_pi(box)
    box.undo_with("apt-get purge -y tft-panels-dkms")
    output = box.run("apt-get install -y --no-install-recommends"
                     " /root/project/build/tft-panels-dkms_*_all.deb")
    expect(box, [box.plain, box.realtime], [])
    assert "Install the 64-bit Raspberry Pi OS" in output

    # Debian 13 itself has no dt-schema, so the command must find one.
    node = "/usr/share/doc/tft-panels-dkms/dt-bindings/boards/a035vl01.dtsi"
    assert "1 panel, 0 errors" in box.run(f"cd /; tft-panels check {node}")

    remove_headers(box, box.realtime)
    box.pretend("uname", {"-r": box.plain})
    box.run("dpkg-reconfigure tft-panels-dkms")
    expect(box, [box.plain], OVERLAYS)
