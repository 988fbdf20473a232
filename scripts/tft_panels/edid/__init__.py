# SPDX-License-Identifier: GPL-2.0-only
"""Reads EDID dumps, and says what the B156XW02's driver makes of them."""
