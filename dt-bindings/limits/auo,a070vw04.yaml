# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
# The limits that the binding cannot state. Sections are those of the AUO A070VW04 datasheets.
# Documentation/adding-a-panel.rst describes this format.
---
# E.2 and F.1
supplies:
  vdd: {microvolt: [3100000, 3300000, 3600000], absolute-maximum: 5000000}
  gvcc: {microvolt: [3100000, 3300000, 3600000], absolute-maximum: 5000000}
  avdd: {microvolt: [10500000, 11000000, 11500000], absolute-maximum: 15000000}
  vgl: {microvolt: [6500000, 7000000, 7500000], absolute-maximum: 20000000, negative: true}
  vgh: {microvolt: [17500000, 18000000, 18500000], absolute-maximum: 40000000}

# F.5: a cycle of 320 ns
spi-max-frequency: 3125000

defaults:
  - mode: [33000000, 800, 38, 64, 152, 480, 2, 3, 21]
    polarities: {hsync-active: 0, vsync-active: 0, pixelclk-active: 0}

used-only:
  auo,v1-microvolt:
    if:
      properties:
        auo,vcom-source: {const: internal}
      required:
        - auo,vcom-source
    advice: it applies only to an internal VCOM, so remove it

video:
  # F.4. The sums are only advised, because DE can place the picture.
  - required:
      hsync-len: [1, 65535]
      vsync-len: [1, 65535]
    advised:
      clock-frequency: [25000000, 40000000]
      hsync-len: [1, 136]
      hback-porch: [10, 342]
      vsync-len: [1, 16]
      hsync-len + hback-porch: [146, 343]
      vsync-len + vback-porch: [16, 31]
      htotal: [986, 1183]
      vtotal: [497, 512]
