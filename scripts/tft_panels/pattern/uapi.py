# SPDX-License-Identifier: GPL-2.0-only
"""The parts of <drm/drm.h> and <drm/drm_mode.h> that the command uses.

A pointer in these structures has 64 bits on every architecture.
"""

import contextlib
import ctypes
import fcntl
from ctypes import c_char, c_uint16, c_uint32, c_uint64
from typing import Any

CLIENT_CAP_ATOMIC = 3
ATOMIC_ALLOW_MODESET = 0x400
MODE_TYPE_PREFERRED, MODE_TYPE_DRIVER = 1 << 3, 1 << 6
PROP_BLOB = 1 << 4
PLANE_TYPE_PRIMARY = 1
ROTATE_0 = 1
ALPHA_OPAQUE = 0xffff

# By DRM_MODE_CONNECTOR_*, as sysfs spells them
CONNECTOR_TYPES = dict(enumerate(
    "Unknown VGA DVI-I DVI-D DVI-A Composite SVIDEO LVDS Component DIN DP HDMI-A HDMI-B TV eDP "
    "Virtual DSI DPI Writeback SPI USB".split()
))


def fields(kind: Any, names: str) -> list[tuple[str, Any]]:
    return [(name, kind) for name in names.split()]


class Mode(ctypes.Structure):
    _fields_ = [("clock", c_uint32),
                *fields(c_uint16, "hdisplay hsync_start hsync_end htotal hskew "
                                  "vdisplay vsync_start vsync_end vtotal vscan"),
                *fields(c_uint32, "vrefresh flags type"), ("name", c_char * 32)]


class Request(ctypes.Structure):
    """An ioctl's argument"""

    NUMBER: int

    def send(self, fd: int) -> None:
        # _IOWR() is the same on every architecture. DRM takes the true direction from its table.
        code = 3 << 30 | ctypes.sizeof(self) << 16 | ord("d") << 8 | self.NUMBER
        while True:
            with contextlib.suppress(InterruptedError, BlockingIOError):
                fcntl.ioctl(fd, code, self)
                return


class SetClientCap(Request):
    NUMBER = 0x0d
    _fields_ = fields(c_uint64, "capability value")


class SetMaster(Request):
    NUMBER = 0x1e


class DropMaster(Request):
    NUMBER = 0x1f


class GetResources(Request):
    NUMBER = 0xa0
    _fields_ = [*fields(c_uint64, "fbs crtcs connectors encoders"),
                *fields(c_uint32, "count_fbs count_crtcs count_connectors count_encoders "
                                  "min_width max_width min_height max_height")]


class GetEncoder(Request):
    NUMBER = 0xa6
    _fields_ = fields(c_uint32, "encoder_id encoder_type crtc_id possible_crtcs possible_clones")


class GetConnector(Request):
    NUMBER = 0xa7
    _fields_ = [*fields(c_uint64, "encoders modes props prop_values"),
                *fields(c_uint32, "count_modes count_props count_encoders encoder_id connector_id "
                                  "type type_id connection mm_width mm_height subpixel pad")]


class GetProperty(Request):
    NUMBER = 0xaa
    _fields_ = [*fields(c_uint64, "values enum_blobs"), *fields(c_uint32, "prop_id flags"),
                ("name", c_char * 32), *fields(c_uint32, "count_values count_enum_blobs")]


class GetBlob(Request):
    NUMBER = 0xac
    _fields_ = [*fields(c_uint32, "blob_id count_data"), ("data", c_uint64)]


class CreateDumb(Request):
    NUMBER = 0xb2
    _fields_ = [*fields(c_uint32, "height width bpp flags handle pitch"), ("size", c_uint64)]


class MapDumb(Request):
    NUMBER = 0xb3
    _fields_ = [*fields(c_uint32, "handle pad"), ("offset", c_uint64)]


class DestroyDumb(Request):
    NUMBER = 0xb4
    _fields_ = [("handle", c_uint32)]


class RemoveFramebuffer(Request):
    NUMBER = 0xaf
    _fields_ = [("fb_id", c_uint32)]


class GetPlaneResources(Request):
    NUMBER = 0xb5
    _fields_ = [("planes", c_uint64), ("count_planes", c_uint32)]


class GetPlane(Request):
    NUMBER = 0xb6
    _fields_ = [*fields(c_uint32, "plane_id crtc_id fb_id possible_crtcs gamma_size count_formats"),
                ("formats", c_uint64)]


class AddFramebuffer(Request):
    NUMBER = 0xb8
    _fields_ = [*fields(c_uint32, "fb_id width height pixel_format flags"),
                *fields(c_uint32 * 4, "handles pitches offsets"), ("modifier", c_uint64 * 4)]


class GetProperties(Request):
    NUMBER = 0xb9
    _fields_ = [*fields(c_uint64, "props values"), *fields(c_uint32, "count_props obj_id obj_type")]


class Atomic(Request):
    NUMBER = 0xbc
    _fields_ = [*fields(c_uint32, "flags count_objs"),
                *fields(c_uint64, "objs count_props props values reserved user_data")]


class CreateBlob(Request):
    NUMBER = 0xbd
    _fields_ = [("data", c_uint64), *fields(c_uint32, "length blob_id")]
