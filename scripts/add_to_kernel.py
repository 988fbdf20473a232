#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""The same as "tft-panels add-to-kernel". It needs only the standard library."""

import sys

if __name__ == "__main__":
    sys.dont_write_bytecode = True

    from tft_panels.cli import main

    sys.exit(main(["add-to-kernel", *sys.argv[1:]]))
