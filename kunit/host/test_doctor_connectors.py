# SPDX-License-Identifier: GPL-2.0-only
"""Which connector doctor and pattern take for the panel's, in a made-up sysfs."""

from types import SimpleNamespace

import pytest

from tft_panels.devicetree.tree import Node
from tft_panels.doctor import devices, link_video, video_path
from tft_panels.pattern import connectors

FIRMWARE = ["simple-framebuffer", "efi-framebuffer", "vesa-framebuffer", "coreboot-framebuffer",
            "of-display"]


def link(path, target):
    for folder in (path.parent, target):
        folder.mkdir(parents=True, exist_ok=True)
    if not path.is_symlink():
        path.symlink_to(target)


@pytest.fixture
def add(tmp_path, monkeypatch):
    """Adds a connector or a framebuffer to the driver's one device, and returns that device."""
    monkeypatch.setattr(devices, "of_class", lambda name: devices.listed_in(tmp_path / name))
    monkeypatch.setattr(connectors, "DRM_CLASS", tmp_path / "drm")

    def add_one(driver, name):
        device = tmp_path / "devices" / f"{driver}.0"
        kind, owner = "graphics" if name.startswith("fb") else "drm", name.partition("-")[0]
        link(device / "driver", tmp_path / "drivers" / driver)
        link(device / kind / owner / "device", device)
        link(tmp_path / kind / owner, device / kind / owner)
        link(tmp_path / kind / name, device / kind / owner / name)
        return device

    return add_one


def doctors_choice(folder):
    found = video_path.find_connector(devices.Device(folder / "panel"), [Node().at("lcdc")], "")
    return found and found.name


@pytest.mark.parametrize("present, chosen", [
    ({"card0-VGA-1": "exynos-drm", "card0-HDMI-A-1": "exynos-drm"}, "card0-VGA-1"),
    ({"card0-VGA-1": "exynos-drm", "card1-DPI-1": "mxsfb"}, "card1-DPI-1"),
    ({"card0-VGA-1": "sun4i-drm"}, None),
    ({}, None),
    *(({"card0-Unknown-1": driver}, None) for driver in FIRMWARE),
    ({"card0-Unknown-1": "efi-framebuffer", "card1-Unknown-2": "sun4i-drm"}, "card1-Unknown-2"),
], ids=["exynos", "better_than_vga", "real_vga", "none", *FIRMWARE, "beside_firmware"])
def test_both_choose(present, chosen, add, tmp_path):
    for name, driver in present.items():
        add(driver, name)
    assert doctors_choice(tmp_path) == chosen
    if chosen:
        assert connectors.choose(None, True).folder.name == chosen
    else:
        with pytest.raises(ValueError, match="the panel has no connector"):
            connectors.choose(None, True)


@pytest.mark.parametrize("driver, in_node, has_drm, is_named", [
    ("mxsfb", "port", False, True),
    ("mxc_sdc_fb", "disp_dev", False, True),
    ("mxsfb", "port", True, False),
    ("ssd1307fb", "reg", False, False),
    ("simple-framebuffer", "display", False, False),
], ids=["lcdif", "ipu", "emulated", "another_screen", "firmware"])
def test_names_an_fbdev_driver(driver, in_node, has_drm, is_named, add):
    (add(driver, "fb0") / "of_node" / in_node).mkdir(parents=True)
    if has_drm:
        add(driver, "card0-HDMI-A-1")
    (finding,) = link_video.connector_link(SimpleNamespace(deferred={}), None)
    assert finding.severity == "fault"
    assert finding.message.startswith(f"{driver}.0 has the fbdev driver {driver}," if is_named
                                      else "the controller has made no connector")
