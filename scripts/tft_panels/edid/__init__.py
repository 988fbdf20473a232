# SPDX-License-Identifier: GPL-2.0-only
"""Reads EDID dumps."""
