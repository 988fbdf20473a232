# SPDX-License-Identifier: GPL-2.0-only
"""Builds what a guest in QEMU runs: Debian's armhf kernel, modules, BusyBox and Python."""

import fcntl
import functools
import hashlib
import lzma
import re
import shutil
import struct
from pathlib import Path

import stock
from tft_panels.bench.folders import empty_folder
from tft_panels.bench.uml import compile_python
from tft_panels.project import DRIVERS

THIS_FILE = Path(__file__)
WITNESS = THIS_FILE.parent / "witness"

# Debian's kernels leave these out, and Exynos's parallel output. They are built from its source.
LEFT_OUT = ["bridge/fsl-ldb.o", "bridge/lvds-codec.o", "exynos/", "mxsfb/", "pl111/"]
OPTIONS = ["CONFIG_DRM_PL111=m", "CONFIG_DRM_MXSFB=m", "CONFIG_DRM_IMX_LCDIF=m",
           "CONFIG_DRM_EXYNOS_DPI=y", "KCFLAGS=-DCONFIG_DRM_EXYNOS_DPI=1"]

# What Python's packages bring, and a guest would only spend time unpacking
NOT_NEEDED = ["doc", "man", "locale", "gconv", "perl*", "libdb*", "libkrb5*", "libsqlite*", "test"]


@functools.cache
def part(name, series):
    """A kernel's image, headers or source. The newest kernel is built here."""
    if series != "newest":
        return stock.debian(name, series, "armhf")
    source = stock.debian("tree", series, "amd64")
    if name == "source":
        return source
    return Path(stock.run(THIS_FILE.with_name("build-arm.sh"), source).splitlines()[-1], name)


def release_of(series):
    (kernel,) = part("image", series).glob("boot/vmlinuz-*")
    return kernel.name.removeprefix("vmlinuz-")


@functools.cache
def unpacked_kernel(series):
    """Its offset in RAM, from the table that a zImage has for kexec, and the kernel itself."""
    image = part("image", series)
    packed = (image / f"boot/vmlinuz-{release_of(series)}").read_bytes()
    (table,) = struct.unpack_from("<I", packed, 0x38)
    (text_offset,) = struct.unpack_from("<I", packed, table + 16)
    return text_offset, lzma.LZMADecompressor().decompress(packed[packed.rindex(b"\xfd7zXZ\0"):])


def pack(root, archive):
    stock.run("sh", "-c", 'find . | cpio --quiet -o -H newc >"$0"', archive, cwd=root)
    return archive


def build_once(name, origin, sources, build):
    """Calls build() unless it has run with the same input. Several suites may ask at once."""
    key = hashlib.sha256(b"".join([bytes(origin), *map(Path.read_bytes, sources)])).hexdigest()
    stock.FOLDER.mkdir(parents=True, exist_ok=True)
    stamp = stock.FOLDER / name / "built-from"
    with open(stock.FOLDER / f"{name}.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not stamp.exists() or stamp.read_text() != key:
            build()
            stamp.write_text(key)
    return stamp.parent


def make(tree, series):
    stock.run("make", "-s", stock.JOBS, "-C", part("headers", series), f"M={tree}",
              *stock.TOOLCHAINS["armhf"], *OPTIONS, "modules")
    stock.run("arm-linux-gnueabihf-strip", "-g", *tree.glob("*/*.ko"))


def build_modules(series):
    tree = stock.copy_drivers(f"qemu-{series}")
    shutil.copytree(WITNESS, tree / "witness")
    for name in {target.partition("/")[0] for target in LEFT_OUT}:
        shutil.copytree(part("source", series) / "drivers/gpu/drm" / name,
                        tree / name)
    (tree / "Kbuild").write_text(f"obj-m := drivers/ witness/ {' '.join(LEFT_OUT)}\n")
    make(tree, series)


def built_modules(series):
    sources = [*sorted(DRIVERS.glob("*.[ch]")), DRIVERS / "Kbuild", *sorted(WITNESS.iterdir())]
    return build_once(f"qemu-{series}", part("image", series),
                      [*sources, THIS_FILE], lambda: build_modules(series))


def add_modules(series, names, folder):
    """Adds each module, from our build or else from Debian's, and those that it depends on."""
    image = part("image", series)
    built = {path.stem: path for path in built_modules(series).glob("*/*.ko")}
    needed = set(names)
    for name in set(names) & set(built):
        shutil.copy(built[name], folder)
        needed.update(re.findall(r"[\w-]+", stock.run("modinfo", "-F", "depends", built[name])))

    found = stock.run("modprobe", "-C", "/dev/null", "-d", image, "-S", release_of(series),
                      "--show-depends", "--all", *needed - set(built))
    for path in map(Path, set(re.findall(r"^insmod (\S+)", found, re.MULTILINE))):
        data = path.read_bytes()
        (folder / path.name.removesuffix(".xz")).write_bytes(
            lzma.decompress(data) if path.suffix == ".xz" else data
        )


def build_system(series, modules, folder):
    root, release = empty_folder(folder) / "root", release_of(series)
    add_modules(series, [*stock.MODULES, "gpio_backlight", *modules],
                empty_folder(root / "lib/modules" / release))
    stock.run("depmod", "-b", root, release)

    for name in ("bin", "dev", "proc", "sys"):
        (root / name).mkdir()
    shutil.copy(next(part("image", "6.12").glob("**/bin/busybox")), root / "bin")
    (root / "bin/sh").symlink_to("busybox")
    pack(root, folder / "system.cpio")


def system(series, modules):
    """An archive with BusyBox, our modules and the named ones."""
    name, built = f"qemu-{series}-{'+'.join(modules)}", built_modules(series)
    return build_once(name, built, [built / "built-from"],
                      lambda: build_system(series, modules, stock.FOLDER / name)) / "system.cpio"


def build_python(packages):
    folder = empty_folder(stock.FOLDER / "qemu-python")
    root = shutil.copytree(packages, folder / "root", symlinks=True,
                           ignore=shutil.ignore_patterns(*NOT_NEEDED))
    compile_python(*root.glob("usr/lib/python3.*"))
    # From Debian 13, packages count on /lib being /usr/lib.
    (root / "lib").mkdir(exist_ok=True)
    for loader in root.glob("usr/lib/ld-linux*"):
        (root / "lib" / loader.name).symlink_to(f"/usr/lib/{loader.name}")
    (root / "usr/lib/modules").symlink_to("/lib/modules")
    pack(root, folder / "python.cpio")


def python():
    """An archive with Debian's armhf Python and kmod, and none of the check's libraries."""
    packages = stock.debian("python", "6.12", "armhf")
    folder = build_once("qemu-python", packages, [THIS_FILE], lambda: build_python(packages))
    return folder / "python.cpio"
