# SPDX-License-Identifier: GPL-2.0-only
"""Draws the bench's trace and the panel's picture."""
