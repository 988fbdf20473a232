# SPDX-License-Identifier: GPL-2.0-only
"""Real desktops on the bench's HyperPixel, with the settings that the manual gives for them."""

import math
from typing import NamedTuple, Optional

import pytest

from kiosk import machine, manual
from kiosk.clients import CLIENTS
from tft_panels.drawing.png import png

pytestmark = pytest.mark.slow

WIDTH, HEIGHT = 800, 480
# Each quarter's colour, as 18 data lines can carry it, and its centre in the program's picture
QUARTERS = {"fc0000": (0.25, 0.25), "00fc00": (0.75, 0.25),
            "0000fc": (0.25, 0.75), "fcfc00": (0.75, 0.75)}
MARK = "fc00fc"
# Places on the glass, one for each round of touching, idling and waking
FINGERS = [(120, 60), (700, 170), (300, 420), (560, 300), (60, 330)]
# In place of the manual's 600 s, which is also X's default
IDLE = 20
ALL = ("Picture", "Touch", "Blanking")


class Seen(NamedTuple):
    # How far clockwise the picture is turned on the glass. The glass itself is upside down.
    turn: Optional[int] = 180
    touch: str = "under the finger"
    blanks: bool = True
    wakes: bool = True


@pytest.fixture(scope="module")
def root():
    return machine.build()


def turn_of(pixels):
    places = QUARTERS.values()
    for turn in (0, 90, 180, 270):
        starts = [3 * (int(y * HEIGHT) * WIDTH + int(x * WIDTH)) for x, y in places]
        if [pixels[start:start + 3].hex() for start in starts] == list(QUARTERS):
            return turn
        places = [(1 - y, x) for x, y in places]
    return None


def touch_of(pixels, finger):
    marked = [index for index, pixel in enumerate(pixels.hex(" ", 3).split()) if pixel == MARK]
    if not marked:
        return "lost"
    (top, left), (bottom, right) = divmod(marked[0], WIDTH), divmod(marked[-1], WIDTH)
    mark = (left + right) / 2, (top + bottom) / 2
    places = {"under the finger": finger, "opposite": (WIDTH - finger[0], HEIGHT - finger[1])}
    return next((name for name, place in places.items() if math.dist(mark, place) < 4),
                f"at {mark}, for a finger at {finger}")


def glass(path):
    """Leaves a PNG, for people to look at."""
    ppm = path.read_bytes()
    path.with_suffix(".png").write_bytes(png(ppm))
    path.unlink()
    return ppm[-3 * WIDTH * HEIGHT:]


def judge(folder, lit):
    turns = [turn_of(glass(folder / f"{number}-awake.ppm")) for number in range(len(FINGERS))]
    touches = [touch_of(glass(folder / f"{number}-touched.ppm"), finger)
               for number, finger in enumerate(FINGERS)]
    awake = [number for number, turn in enumerate(turns) if turn == turns[0]]
    return Seen(turn=turns[0], touch=", ".join(sorted({touches[number] for number in awake})),
                blanks=all(lit[number] == [True, False] for number in awake),
                wakes=len(awake) == len(turns))


def visit(root, folder, name, parameters="", rows=ALL, rotate=180, edit=("", "")):
    """Follows those of the client's rows in the manual's table, with one text replaced."""
    files = {place: [line.replace(*edit) for line in lines]
             for place, lines in manual.settings(name, rows, rotate, IDLE).items()}
    parameters = ",".join([parameters, *files.pop("config.txt", [])])
    commands = files.pop(manual.COMMANDS, [])
    plan = {"quarters": QUARTERS, "mark": MARK, "fingers": FINGERS, "idle": IDLE,
            "own_turn": 0, "own_blanking": []}
    if name == "Plain DRM":
        plan.update(own_turn=rotate if "Picture" in rows else 0, own_blanking=commands)
        commands = []
    commands.append(manual.ALLOW_BLANKING.replace(*edit))
    lit = machine.run(root, folder, CLIENTS[name], parameters, files, commands, plan)
    return judge(folder, lit)


def test_the_table_has_these_clients():
    assert {client for client, _ in manual.CELLS} == set(CLIENTS)


@pytest.mark.parametrize("name", CLIENTS)
def test_default(name, root, tmp_path):
    assert visit(root, tmp_path, name) == Seen()


@pytest.mark.parametrize("name", CLIENTS)
def test_chip_rotate(name, root, tmp_path):
    assert visit(root, tmp_path, name, "chip-rotate", rows=["Blanking"]) == Seen()


@pytest.mark.parametrize("name", CLIENTS)
def test_portrait(name, root, tmp_path):
    assert visit(root, tmp_path, name, "rotate=90", rotate=90) == Seen(turn=90)


# What the manual warns of. Between them, these fail each of the checks.
MISTAKES = {
    "nothing_set": ("labwc", {"rows": []}, Seen(turn=0, blanks=False)),
    "touch_not_turned": ("cage", {"rows": ["Picture", "Blanking"]}, Seen(touch="opposite")),
    "touch_turned_twice": ("Weston", {"parameters": "invx,invy"}, Seen(touch="opposite")),
    "mouse_emulation": ("labwc", {"edit": ("/>", ' mouseEmulation="yes"/>')}, Seen(touch="lost")),
    "kiosk_shell": ("Weston", {"edit": ("[core]", "[core]\nshell=kiosk")}, Seen(blanks=False)),
    "kept_awake": ("cage", {"edit": ("SCREENSAVER=1", "SCREENSAVER=0")}, Seen(blanks=False)),
    "no_resume": ("labwc", {"edit": ("wlopm --on", "true")}, Seen(wakes=False)),
}


@pytest.mark.parametrize("name, mistake, seen", MISTAKES.values(), ids=MISTAKES)
def test_mistake(name, mistake, seen, root, tmp_path):
    assert visit(root, tmp_path, name, **mistake) == seen
