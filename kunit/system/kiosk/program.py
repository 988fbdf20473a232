# SPDX-License-Identifier: GPL-2.0-only
"""Runs in the guest, as the kiosk's program: SDL2 on Wayland, X11 or plain DRM.

It gives each quarter of the screen a colour, and draws a mark where it was last touched.
"""

import ctypes
import itertools
import json
import os
import struct
import time
from ctypes import c_int, c_void_p

with open("/home/plan.json") as file:
    PLAN = json.load(file)

# From SDL2's headers
INIT_VIDEO, FULLSCREEN_DESKTOP = 0x20, 0x1001
WINDOWEVENT, MOUSEBUTTONDOWN, FINGERDOWN = 0x200, 0x401, 0x700

sdl = ctypes.CDLL("libSDL2-2.0.so.0")
sdl.SDL_CreateWindow.restype = sdl.SDL_GetWindowSurface.restype = c_void_p
sdl.SDL_GetError.restype = ctypes.c_char_p


def size(window):
    width, height = c_int(), c_int()
    sdl.SDL_GetWindowSize(window, ctypes.byref(width), ctypes.byref(height))
    return width.value, height.value


def draw(window, touched):
    """Places are fractions of the picture's width and height."""
    surface = c_void_p(sdl.SDL_GetWindowSurface(window))
    assert surface, sdl.SDL_GetError()
    width, height = size(window)
    pixel_format = c_void_p.from_address(surface.value + 8)

    def fill(colour, x, y, wide, high):
        for _ in range(PLAN["own_turn"] // 90):
            x, y = 1 - y, x
        area = (c_int * 4)(round(x * width - wide / 2), round(y * height - high / 2), wide, high)
        sdl.SDL_FillRect(surface, area, sdl.SDL_MapRGB(pixel_format, *bytes.fromhex(colour)))

    for colour, place in PLAN["quarters"].items():
        fill(colour, *place, width // 2, height // 2)
    if touched:
        fill(PLAN["mark"], *touched, 24, 24)
    assert not sdl.SDL_UpdateWindowSurface(window), sdl.SDL_GetError()


def events():
    event = ctypes.create_string_buffer(56)
    while sdl.SDL_PollEvent(event):
        yield struct.unpack_from("I", event)[0], event.raw


def main():
    assert not sdl.SDL_Init(INIT_VIDEO), sdl.SDL_GetError()
    # Under X, there is no window manager to enlarge it.
    screen = (c_int * 4)()
    sdl.SDL_GetDisplayBounds(0, screen)
    window = c_void_p(sdl.SDL_CreateWindow(b"kiosk", *screen, FULLSCREEN_DESKTOP))
    assert window, sdl.SDL_GetError()
    sdl.SDL_ShowCursor(0)

    touched, drawn, last_touch, dark = None, None, time.monotonic(), False
    for frame in itertools.count():
        # On plain DRM, SDL2's first frame does not reach the screen.
        exposed = frame < 3
        for kind, event in events():
            exposed |= kind == WINDOWEVENT
            if kind == FINGERDOWN:
                touched = struct.unpack_from("24xff", event)
            elif kind == MOUSEBUTTONDOWN:
                touched = [at / side
                           for at, side in zip(struct.unpack_from("20xii", event), size(window))]
        if touched != drawn:
            last_touch = time.monotonic()
        if exposed or touched != drawn:
            draw(window, touched)
            drawn = touched

        # Its two commands switch the backlight off and on.
        if PLAN["own_blanking"] and dark != (time.monotonic() - last_touch > PLAN["idle"]):
            os.system(PLAN["own_blanking"][dark])
            dark = not dark
        time.sleep(0.2)


if __name__ == "__main__":
    main()
