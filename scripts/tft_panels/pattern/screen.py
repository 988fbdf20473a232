# SPDX-License-Identifier: GPL-2.0-only
"""Puts a picture on one connector, unaltered, and afterwards puts back what was there."""

import contextlib
import errno
import sys
from ctypes import addressof
from typing import Iterator

from . import frame, uapi
from .device import Changes, Device

XRGB8888, RGB565 = b"XR24", b"RG16"

# The console may have left the plane rotated, and a desktop may have left a colour correction.
NEUTRAL = {"rotation": uapi.ROTATE_0, "alpha": uapi.ALPHA_OPAQUE,
           "GAMMA_LUT": 0, "DEGAMMA_LUT": 0, "CTM": 0}


class Screen:
    """The device must be master."""

    def __init__(self, device: Device, name: str) -> None:
        self.device, self.name = device, name
        device.use_atomic()
        self.crtcs = device.read_list(uapi.GetResources, "crtcs")
        self.connectors = device.read_list(uapi.GetResources, "connectors")
        self.planes = [device.ask(uapi.GetPlane(plane))
                       for plane in device.read_list(uapi.GetPlaneResources, "planes")]
        self.connector = self.find_connector()
        self.mode = self.choose_mode()
        self.crtc = self.choose_crtc()
        self.plane = self.choose_plane()

    def value(self, object_id: int, name: str) -> int:
        return self.device.properties(object_id)[name].value

    def find_connector(self) -> int:
        # With room for no mode, the request would probe the connector, which is slow on HDMI.
        mode = uapi.Mode()
        for connector in self.connectors:
            reply = self.device.ask(uapi.GetConnector(connector_id=connector, count_modes=1,
                                                      modes=addressof(mode)))
            if f"{uapi.CONNECTOR_TYPES.get(reply.type)}-{reply.type_id}" == self.name:
                return int(connector)
        raise ValueError(f"{self.device.path} has no connector {self.name}")

    def choose_mode(self) -> uapi.Mode:
        """The panel's own mode comes before any from video= on the kernel's command line."""
        modes: list[uapi.Mode] = self.device.read_list(uapi.GetConnector, "modes", uapi.Mode,
                                                       connector_id=self.connector)
        if not modes:
            raise ValueError(f"{self.name} has no mode that the display controller takes; "
                             "run tft-panels doctor")
        return max(modes, key=lambda mode: (mode.type & uapi.MODE_TYPE_DRIVER,
                                            mode.type & uapi.MODE_TYPE_PREFERRED))

    def choose_crtc(self) -> int:
        """Takes the connector's own CRTC, or else a free one, or else another screen's."""
        possible = 0
        for encoder in self.device.read_list(uapi.GetConnector, "encoders",
                                             connector_id=self.connector):
            possible |= self.device.ask(uapi.GetEncoder(encoder)).possible_crtcs
        crtcs: list[int] = [crtc for index, crtc in enumerate(self.crtcs) if possible >> index & 1]
        if not crtcs:
            raise ValueError(f"no CRTC of {self.device.path} can drive {self.name}")
        own = self.value(self.connector, "CRTC_ID")
        return max(crtcs, key=lambda crtc: (crtc == own, not self.value(crtc, "MODE_ID")))

    def choose_plane(self) -> int:
        crtc_bit = 1 << self.crtcs.index(self.crtc)
        for owner in (self.crtc, 0):
            for plane in self.planes:
                if (plane.crtc_id == owner and plane.possible_crtcs & crtc_bit
                        and self.value(plane.plane_id, "type") == uapi.PLANE_TYPE_PRIMARY):
                    return int(plane.plane_id)
        raise ValueError(f"{self.device.path} has no free primary plane for {self.name}")

    def changes(self, framebuffer: int) -> Changes:
        """The picture gets the CRTC to itself, with no cursor, overlay or second connector."""
        width, height = self.mode.hdisplay, self.mode.vdisplay
        changes = {plane.plane_id: {"CRTC_ID": 0, "FB_ID": 0}
                   for plane in self.planes if plane.crtc_id == self.crtc}
        changes.update({connector: {"CRTC_ID": 0} for connector in self.connectors
                        if self.value(connector, "CRTC_ID") == self.crtc})
        changes[self.connector] = {"CRTC_ID": self.crtc}
        changes[self.crtc] = {"ACTIVE": 1, "MODE_ID": self.device.make_blob(bytes(self.mode))}
        changes[self.plane] = {
            "CRTC_ID": self.crtc, "FB_ID": framebuffer,
            "SRC_X": 0, "SRC_Y": 0, "SRC_W": width << 16, "SRC_H": height << 16,
            "CRTC_X": 0, "CRTC_Y": 0, "CRTC_W": width, "CRTC_H": height,
        }
        for object_id in (self.crtc, self.plane):
            known = self.device.properties(object_id)
            changes[object_id].update({name: NEUTRAL[name] for name in NEUTRAL if name in known})
        return changes

    def put(self, rows: list[bytes], fourcc: bytes) -> Changes:
        """Returns the changes that take the picture away again."""
        framebuffer = self.device.make_framebuffer(self.mode.hdisplay, rows, fourcc)
        try:
            changes = self.changes(framebuffer.id)
            undo = self.device.snapshot(changes)
            self.device.commit(changes)
        except OSError:
            self.device.remove_framebuffer(framebuffer)
            raise
        self.framebuffer = framebuffer
        return undo

    def put_in_best_format(self, rows: list[bytes]) -> tuple[Changes, str]:
        try:
            return self.put(rows, XRGB8888), "XRGB8888"
        except OSError as error:
            # A small controller may lack the format, or the memory or bandwidth for it.
            if error.errno not in (errno.EINVAL, errno.ENOMEM, errno.ENOSPC):
                raise
        return self.put(frame.rgb565(rows), RGB565), "RGB565"

    def redraw(self, rows: list[bytes]) -> None:
        """Changes the picture that is showing. The commit is for controllers that scan a copy."""
        is_rgb565 = self.framebuffer.fourcc == RGB565
        self.device.draw(self.framebuffer, frame.rgb565(rows) if is_rgb565 else rows)
        self.device.commit({self.plane: {"FB_ID": self.framebuffer.id}})

    @contextlib.contextmanager
    def showing(self, rows: list[bytes]) -> Iterator[str]:
        """Takes rows of XRGB8888, and yields the name of the format that is on the screen."""
        try:
            undo, format_name = self.put_in_best_format(rows)
        except OSError as error:
            raise ValueError(f"{self.device.path} cannot show {self.mode.name.decode()} on "
                             f"{self.name}: {error.strerror}; run tft-panels doctor") from None
        try:
            yield format_name
        finally:
            try:
                self.device.commit(undo)
            except OSError as error:
                # The earlier picture's owner may have gone. Closing the device ends ours anyway.
                print(f"warning: cannot put the earlier picture back: {error.strerror}",
                      file=sys.stderr)
