# SPDX-License-Identifier: GPL-2.0-only
"""Loads users' device trees, as source or as blobs."""
