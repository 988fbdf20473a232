# SPDX-License-Identifier: GPL-2.0-only
"""An open DRM device. The kernel frees all that is made here when the device is closed."""

import contextlib
import ctypes
import errno
import mmap
import os
from ctypes import addressof, c_uint8, c_uint32, c_uint64
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from . import uapi

AnyRequest = TypeVar("AnyRequest", bound=uapi.Request)

# The values to give to properties, by the object's ID and the property's name
Changes = dict[int, dict[str, int]]


@dataclass(frozen=True)
class Property:
    id: int
    value: int
    is_blob: bool


@dataclass
class Framebuffer:
    id: int
    fourcc: bytes
    dumb: uapi.CreateDumb
    rows: list[bytes]


class Device:
    def __init__(self, path: Path) -> None:
        self.path = path
        try:
            self.fd = os.open(path, os.O_RDWR)
        except PermissionError:
            raise ValueError(f"you may not open {path}; run the command with sudo") from None

    def close(self) -> None:
        os.close(self.fd)

    def ask(self, request: AnyRequest) -> AnyRequest:
        request.send(self.fd)
        return request

    def read_list(self, kind: type[uapi.Request], name: str, item: Any = c_uint32,
                  **identity: int) -> list[Any]:
        """Asks for the length of one of a request's lists, and then for the list."""
        count = f"count_{name}"
        while True:
            items = (item * getattr(self.ask(kind(**identity)), count))()
            reply = self.ask(kind(**identity, **{name: addressof(items), count: len(items)}))
            if getattr(reply, count) == len(items):
                return list(items)

    def become_master(self) -> bool:
        """Fails while another program is master. Only root may take over after that."""
        try:
            self.ask(uapi.SetMaster())
        except OSError as error:
            if error.errno not in (errno.EBUSY, errno.EACCES):
                raise
            return False
        return True

    def drop_master(self) -> None:
        self.ask(uapi.DropMaster())

    def use_atomic(self) -> None:
        try:
            self.ask(uapi.SetClientCap(uapi.CLIENT_CAP_ATOMIC, 1))
        except OSError:
            raise ValueError(f"the driver of {self.path} has no atomic mode setting, "
                             "which the command needs") from None

    def properties(self, object_id: int) -> dict[str, Property]:
        count = self.ask(uapi.GetProperties(obj_id=object_id)).count_props
        ids, values = (c_uint32 * count)(), (c_uint64 * count)()
        self.ask(uapi.GetProperties(addressof(ids), addressof(values), count, object_id))
        kinds = [self.ask(uapi.GetProperty(prop_id=prop_id)) for prop_id in ids]
        return {kind.name.decode(): Property(kind.prop_id, value, bool(kind.flags & uapi.PROP_BLOB))
                for kind, value in zip(kinds, values)}

    def make_blob(self, data: bytes) -> int:
        buffer = ctypes.create_string_buffer(data)
        return int(self.ask(uapi.CreateBlob(addressof(buffer), len(data))).blob_id)

    def snapshot(self, changes: Changes) -> Changes:
        """Returns the changes that would undo these."""
        def lasting_value(old: Property) -> int:
            # The kernel frees a blob when its property gets another, so keep a copy.
            if not old.is_blob or not old.value:
                return old.value
            return self.make_blob(bytes(self.read_list(uapi.GetBlob, "data", c_uint8,
                                                       blob_id=old.value)))

        return {object_id: {name: lasting_value(old)
                            for name, old in self.properties(object_id).items() if name in names}
                for object_id, names in changes.items()}

    def commit(self, changes: Changes) -> None:
        """Makes all of the changes or none, and returns when they are on the screen."""
        ids: list[int] = []
        values: list[int] = []
        for object_id, new in changes.items():
            known = self.properties(object_id)
            ids += [known[name].id for name in new]
            values += new.values()
        arrays = [(kind * len(items))(*items) for kind, items in (
            (c_uint32, list(changes)), (c_uint32, [len(new) for new in changes.values()]),
            (c_uint32, ids), (c_uint64, values),
        )]
        self.ask(uapi.Atomic(uapi.ATOMIC_ALLOW_MODESET, len(changes), *map(addressof, arrays)))

    def make_framebuffer(self, width: int, rows: list[bytes], fourcc: bytes) -> Framebuffer:
        dumb = self.ask(uapi.CreateDumb(len(rows), width, 8 * len(rows[0]) // width))
        with contextlib.ExitStack() as on_error:
            on_error.callback(uapi.DestroyDumb(dumb.handle).send, self.fd)
            framebuffer = Framebuffer(self.ask(uapi.AddFramebuffer(
                width=width, height=len(rows), pixel_format=int.from_bytes(fourcc, "little"),
                handles=(dumb.handle,), pitches=(dumb.pitch,),
            )).fb_id, fourcc, dumb, [b""] * len(rows))
            on_error.callback(uapi.RemoveFramebuffer(framebuffer.id).send, self.fd)
            self.draw(framebuffer, rows)
            on_error.pop_all()
        return framebuffer

    def draw(self, framebuffer: Framebuffer, rows: list[bytes]) -> None:
        """Writes only the rows that have changed."""
        dumb = framebuffer.dumb
        offset = self.ask(uapi.MapDumb(dumb.handle)).offset
        with mmap.mmap(self.fd, dumb.size, offset=offset) as memory:
            for start, old, row in zip(range(0, dumb.size, dumb.pitch), framebuffer.rows, rows):
                if row != old:
                    memory[start:start + len(row)] = row
        framebuffer.rows = rows

    def remove_framebuffer(self, framebuffer: Framebuffer) -> None:
        self.ask(uapi.RemoveFramebuffer(framebuffer.id))
        self.ask(uapi.DestroyDumb(framebuffer.dumb.handle))
