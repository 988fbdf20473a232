# SPDX-License-Identifier: GPL-2.0-only
"""The tft-panels command. cli.py defines its arguments, and each subpackage has one job."""
