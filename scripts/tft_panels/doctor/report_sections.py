# SPDX-License-Identifier: GPL-2.0-only
"""Gathers the parts of a report from the examined machine."""

import re
from pathlib import Path
from typing import Iterable, Optional

from .. import project
from ..devicetree.tree import Node
from . import devices, kernel_log, machine, modules, panel_state, parts, remedies, sysfs
from .redact import command_line
from .redact_edid import redact_edid
from .redact_tree import is_display

# The kernel's messages that a report shows. A warning's backtrace is among them.
TOPICS = (r"^Linux version|Machine model|command line|^OF:|^PM: suspend|Kernel is locked down"
          r"|panel|drm|display|lcd|lvds|hdmi|backlight|touch|hyperpixel|edid|vc4|frame ?buffer"
          r"|(?<![a-z])(fb\d|fbcon|dpi|dsi|spi|i2c|pin|pwm|clk|cma)(?![a-z])|gpio|pinctrl|pinmux"
          r"|regulator|supply|voltage|probe|deferred|module|symbol|taint"
          r"|^(WARNING|BUG|Oops|Call [Tt]race)|\+0x\w+/0x")
# These name networks, files and people, and may do so with one of the words above.
OTHER_TOPICS = re.compile(r"^(audit|usb |wl|Bluetooth|CIFS|NFS|IP-Config|\s+\S+=)|\bIN=\S* OUT="
                          r"|X\.509|\b(mounted|mounting)\b|^[\w-]+-fs\b", re.IGNORECASE)
# config.txt's settings that bear on a display, its pins, or which files boot
SETTINGS = re.compile(r"""
    \[|(dt|device_tree|dpi_|hdmi_|display_|lcd_|framebuffer_|gpio|gpu_|core_|arm_|enable_|disable_
    |max_framebuffers|overscan_|ignore_lcd|force_turbo|camera_auto|include|kernel|initramfs
    |auto_initramfs|os_prefix|overlay_prefix|cmdline|audio_|uart_|otg_)
""", re.VERBOSE | re.IGNORECASE)


def unread(remedy: str) -> str:
    return f"Not read: {remedy}."


def from_debugfs(text: Optional[str]) -> str:
    obstacle = remedies.debugfs_obstacle()
    return unread(obstacle) if obstacle else text or "None."


def debugfs_file(name: str) -> str:
    return from_debugfs(sysfs.read(sysfs.DEBUGFS / name))


def attributes(device: devices.Device, names: Iterable[str]) -> str:
    values = {name: device.read(name) for name in names}
    return "\n".join([device.name, *(f"  {name}: {' '.join(value.split())}"
                                     for name, value in values.items() if value is not None)])


def system(tree: Optional[Node]) -> str:
    kernel = machine.examined.uname()
    release = re.search(r"^PRETTY_NAME=[\"']?([^\"'\n]*)",
                        sysfs.read(Path("/etc/os-release")) or "", re.MULTILINE)
    return "\n".join([
        f"board: {tree.string('model', 'no model') if tree else 'no device tree'}",
        f"tft-panels: {project.version()}",
        f"system: {release[1] if release else 'unknown'}",
        f"kernel: {kernel.release} {kernel.version} {kernel.machine}",
        f"tainted: {sysfs.read(Path('/proc/sys/kernel/tainted'))}",
        f"parameters: {command_line(sysfs.read(Path('/proc/cmdline')) or '')}",
    ])


def module(name: str) -> str:
    loaded = "not loaded"
    if modules.is_loaded(name):
        loaded = f"loaded, version {modules.loaded_version(name) or 'not given'}"
    found = modules.installed(name)
    if found.files:
        info = modules.info(found.files[-1])
        installed = f"{found.files[-1]}, version {info and info.version or 'not given'}"
    else:
        installed = "built in" if found.built_in else "no"
    settings = [f"  {path.name}: {sysfs.read(path)}"
                for path in sysfs.entries(modules.folder(name) / "parameters")]
    return "\n".join([f"{name}: {loaded}", f"  installed: {installed}", *settings])


def our_modules() -> str:
    return "\n".join(map(module, parts.ALL_MODULES))


def driver_state() -> str:
    return from_debugfs("\n\n".join(f"{name}\n{text}"
                                    for name, text in panel_state.texts().items()))


def connector_devices() -> list[devices.Device]:
    return [device for device in devices.of_class("drm") if re.match(r"card\d+-", device.name)]


def connectors() -> str:
    return "\n".join(attributes(device, ("status", "enabled", "dpms", "modes"))
                     for device in connector_devices())


def display_state() -> str:
    """It has each mode's timings. Newer kernels list a card under its name and its number."""
    files = [folder / "state" for folder in sysfs.entries(sysfs.DEBUGFS / "dri")]
    # Planes and the like are left out: they are most of the file, and name running programs.
    return from_debugfs("".join(
        block for text in dict.fromkeys(map(sysfs.read, files))
        for block in re.findall(r"^(?:crtc|connector)\[.*\n(?:\t.*\n)*", f"{text}\n", re.MULTILINE)
    ).strip())


def edids() -> str:
    lines = []
    for device in connector_devices():
        try:
            edid = redact_edid(machine.examined.read(device.path / "edid"))
        except OSError as error:
            lines += [device.name, unread(str(error.strerror))]
            continue
        if edid:
            lines += [device.name, *(edid[at:at + 16].hex(" ") for at in range(0, len(edid), 16))]
    return "\n".join(lines)


def backlights() -> str:
    return "\n".join(
        attributes(device, ("brightness", "actual_brightness", "max_brightness", "bl_power"))
        for device in devices.of_class("backlight")
    )


def touchscreens() -> str:
    """Another input device's name may be its owner's, as in "Ann's keyboard"."""
    return "\n".join(attributes(device, ("name", "properties", "capabilities/abs"))
                     for device in devices.of_class("input")
                     if (device.read("name") or "").startswith("HyperPixel"))


def config_lines(texts: list[str]) -> str:
    """With their numbers, which the diagnosis refers to. A comment may say anything."""
    lines = [line.partition("#")[0].strip() for line in texts]
    return "\n".join(f"{number:4}: {line if SETTINGS.match(line) else '(left out)'}"
                     for number, line in enumerate(lines, 1) if line)


def config_files(files: dict[Path, list[str]]) -> str:
    return "\n\n".join(f"{path}\n{config_lines(texts)}" for path, texts in files.items())


def relevant(messages: list[kernel_log.Message], tree: Optional[Node]) -> str:
    """A device is named after its node, as in 10020000.clcd."""
    names = {node.name.partition("@")[0] for node in (tree.walk() if tree else ())
             if is_display(node)}
    topics = re.compile("|".join([TOPICS, *(rf"\b{re.escape(name)}\b" for name in names)]),
                        re.IGNORECASE)
    shown = [str(message) for message in messages if message.from_kernel
             and topics.search(message.text) and not OTHER_TOPICS.search(message.text)]
    return "\n".join([*shown, f"({len(messages) - len(shown)} lines on other topics left out)"])


def log(tree: Optional[Node]) -> str:
    messages = machine.examined.log()
    if messages is None:
        return unread("the kernel's log is closed" if machine.examined.is_root()
                      else remedies.look_as_root())
    return relevant(messages, tree)
