# SPDX-License-Identifier: GPL-2.0-only
"""Builds and boots the virtual bench. Not installed, as it needs kunit/."""
