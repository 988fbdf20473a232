# SPDX-License-Identifier: GPL-2.0-only
"""tft-panels edid says of a ROM what the real driver and DRM core do with it on the bench."""

import random
import re

from edid_samples import EXTENDED, FULL_HD, MONITOR, PANEL, cta, make, sealed, timing
from tft_panels.bench import kunit
from tft_panels.edid import driver, dumps

ROMS = {
    "panel": PANEL,
    "extension": EXTENDED,
    "vtb": make(extensions=1) + sealed(b"\x10\1\1\0\0" + timing(61000)),
    "monitor": MONITOR,
    "blank": bytes(128),
    "checksum": PANEL[:20] + b"\0" + PANEL[21:],
    "header": sealed(b"\1" + PANEL[1:]),
    "version": make(version=2),
    "no-timing": make(bytes(18), timing()),
    "interlaced": make(timing(flags=0x98), timing()),
    "later-interlaced": make(timing(), timing(60000, flags=0x98), FULL_HD),
    "stereo": make(timing(flags=0x38), timing(60000, flags=0x1e)),
    "no-sync": make(timing(h=(1366, 32, 0, 100))),
    "overrun": make(timing(h=(1366, 48, 32, 67), v=(768, 20, 40, 30))),
    "late-sync": make(timing(h=(1366, 300, 32, 100)), FULL_HD, timing(65000)),
    "twice": make(timing(), timing()),
    "standard": make(timing(60000, flags=0x38), standard=b"\x81\x80\x8b\xc0"),
    "standard-known": make(standard=b"\x8c\xc0"),
    "no-extension": EXTENDED[:128],
    "bad-extension": EXTENDED[:-2] + b"\1" + EXTENDED[-1:],
    "extension-only": make(timing(flags=0x38), extensions=1) + cta(FULL_HD, timing(62000)),
}


def random_rom(dice):
    edid = bytearray(make(timing(), timing(60000)))
    for _ in range(3):
        edid[dice.choice([54, 72]) + dice.choice([0, 3, 6, 8, 9, 10, 11, 17])] = dice.randrange(256)
    return sealed(edid)


def as_logged(mode):
    flags = (1 if mode.h.sync_high else 2) | (4 if mode.v.sync_high else 8)
    return " ".join(map(str, [mode.khz, *mode.h.edges, *mode.v.edges, hex(flags)]))


def test_message_and_modes(tmp_path):
    """The suite's verdicts do not count, as it expects every ROM to be used. Its log does."""
    dice = random.Random(156)
    roms = {**ROMS, **{f"random-{number}": random_rom(dice) for number in range(20)}}
    packed = tmp_path / "roms.bin"
    packed.write_bytes(b"".join(dumps.RECORD.pack(n.encode(), rom) for n, rom in roms.items()))
    log = "\n".join(kunit.boot(kunit.SUITES, tmp_path / "run", [
        "kunit.filter_glob=b156xw02-edid.rom_is_exposed_byte_for_byte", "kmemleak=off",
        f"{kunit.SUITES}.edid_dumps={packed}", "drm.debug=4", "ignore_loglevel",
    ]).log)
    parts = re.split(r"^ *(?:not )?ok \d+ (.*)$", log, flags=re.MULTILINE)
    logs = dict(zip(parts[1::2], parts[::2]))

    real, said = {}, {}
    for name, rom in roms.items():
        probed = re.findall(r'(?:Probed mode:|Modeline) "\w+": \d+ ([\d ]+) (0x\w+) (0x\w+)',
                            logs[name])
        preferred = {f"{numbers} {flags}": int(kind, 16) & 8 for numbers, kind, flags in probed}
        real[name] = (re.findall(r"panel-auo-b156xw02 \S+: (using .*EDID.*)", logs[name]),
                      set(filter(preferred.get, preferred)), set(preferred))
        result = driver.from_rom(rom)
        said[name] = ([result.message], {as_logged(result.modes[0])},
                      set(map(as_logged, result.modes)))
    assert said == real
