# SPDX-License-Identifier: GPL-2.0-only
"""Shows a test card on the panel of the running board."""
