# SPDX-License-Identifier: GPL-2.0-only
"""Sets the common electrode voltage, VCOM, of the running board's panel by eye."""
