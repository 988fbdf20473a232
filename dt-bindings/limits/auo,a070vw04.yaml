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

# Assumed, for every supply, as F.11 has no text
off-time: {ms: 500, supplies: [power, vdd, gvcc, avdd, vgl, vgh]}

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

# F.1, and R1 in F.8: the V3 generates VCOM as V1 / 2 plus a number of steps of AVDD / 400.
relations:
  terms:
    internal: vcom_source == 'internal'
    highest_v1: avdd or 11000000
    lowest_v1: highest_v1 // 2
    usual_v1: highest_v1 - 1000000
    v1: v1_microvolt or usual_v1
    step: (highest_v1 + 399) // 400
    lowest: v1 // 2 - 47 * step
    highest: lowest + 63 * step
    level: lowest + (vcom_microvolt - lowest + step // 2) // step * step
  rules:
    - property: auo,v1-microvolt
      when: internal and not lowest_v1 <= v1 <= highest_v1
      error: is {v1}, must be {lowest_v1} to {highest_v1}
    - property: auo,v1-microvolt
      when: internal and v1 > usual_v1
      warning: is {v1}, outside the datasheet's {lowest_v1} to {usual_v1}
    - property: auo,vcom-microvolt
      when: internal and vcom_microvolt and not lowest <= vcom_microvolt <= highest
      error: is {vcom_microvolt}, must be {lowest} to {highest} with a V1 of {v1}
    - property: auo,vcom-microvolt
      when: internal and vcom_microvolt and not 3300000 <= level <= 3900000
      warning: is {level} to the nearest step, outside the datasheet's 3300000 to 3900000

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
