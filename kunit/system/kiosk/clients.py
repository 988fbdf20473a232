# SPDX-License-Identifier: GPL-2.0-only
"""How each client starts, before any of the manual's settings. The names are the manual's."""

from dataclasses import dataclass, field

PACKAGES = """
    coreutils dash python3 udev libsdl2-2.0-0 libegl1 libgles2 libgl1-mesa-dri
    labwc kanshi swayidle wlopm weston cage wlr-randr
    xserver-xorg-core xserver-xorg-input-libinput xinput x11-xserver-utils
""".split()

# There is no logind, no GPU and no need of Xwayland. Under cage, SDL2 hangs in libdecor.
ENVIRONMENT = """
    HOME=/home XDG_RUNTIME_DIR=/tmp/run XDG_CACHE_HOME=/tmp/cache LIBSEAT_BACKEND=noop
    WLR_RENDERER=pixman WLR_XWAYLAND=/bin/true GALLIUM_DRIVER=softpipe
    SDL_VIDEO_WAYLAND_ALLOW_LIBDECOR=0
""".split()

# What surrounds the manual's lines, by the end of the file's name
FRAMES = {
    ("kanshi/config", ".kanshi"): "profile {\n%s\n}",
    ("rc.xml",): "<openbox_config>\n%s\n</openbox_config>",
}

SESSION = "/home/session.sh"
GREETER = "/etc/xdg/labwc-greeter"


@dataclass
class Client:
    # Starts the client, and in it the script SESSION
    start: str
    sdl_driver: str = "wayland"
    # The lines that Raspberry Pi OS has in these files
    files: dict[str, str] = field(default_factory=dict)
    needs_root: bool = False


CLIENTS = {
    "labwc": Client(f"labwc -m -s {SESSION}", files={"/etc/xdg/labwc/autostart": "kanshi &"}),
    "Login screen": Client(f"labwc -C {GREETER} -s {SESSION}",
                           files={f"{GREETER}/autostart": f"kanshi -c {GREETER}/config.kanshi &"}),
    "Weston": Client(f"weston --renderer=pixman -- {SESSION}"),
    "cage": Client(f"cage {SESSION}"),
    "X11": Client("Xorg :0 vt1 -noreset -logfile /home/Xorg.log & sleep 2;"
                  f" DISPLAY=:0 SDL_FRAMEBUFFER_ACCELERATION=0 {SESSION}", "x11", needs_root=True),
    "Plain DRM": Client(SESSION, "kmsdrm"),
}
