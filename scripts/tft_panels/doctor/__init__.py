# SPDX-License-Identifier: GPL-2.0-only
"""Finds out why the panel of the running board is dark. It only reads."""
