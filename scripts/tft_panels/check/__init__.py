# SPDX-License-Identifier: GPL-2.0-only
"""Checks panel nodes against the bindings and the datasheets."""
