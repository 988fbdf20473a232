# SPDX-License-Identifier: GPL-2.0-only
"""Sphinx's settings for the manual."""

project = "tft-panels"
highlight_language = "none"
nitpicky = True
html_copy_source = False
html_show_copyright = False
html_theme_options = {"page_width": "1100px"}
