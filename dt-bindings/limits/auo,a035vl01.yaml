# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
# The limits that the binding cannot state. Sections are those of the AUO A035VL01 V4 datasheet.
# Documentation/adding-a-panel.rst describes this format.
---
# B.2 and B.3.1
supplies:
  vdd: {microvolt: [3100000, 3300000, 3500000], absolute-maximum: 4200000}
  vddio: {microvolt: [1650000, 3300000, 3600000], absolute-maximum: 3600000}

# B.6: a cycle of 66 ns
spi-max-frequency: 15151515

defaults:
  - mode: [27000000, 800, 50, 20, 50, 480, 3, 2, 3]
    polarities: {pixelclk-active: 0}
  - if:
      properties:
        compatible: {contains: {const: 'pimoroni,hyperpixel35'}}
    bus-format: 0x1015
    polarities: {pixelclk-active: 1}
  # Otherwise DE places the picture.
  - if:
      required:
        - auo,hv-mode
    polarities: {hsync-active: 0, vsync-active: 0}

video:
  # B.5.3
  - advised:
      clock-frequency: [20000000, 30000000]
      hfront-porch: [2, 52]
      hsync-len: [2, 52]
      hback-porch: [2, 52]
      vfront-porch: [2, 4]
      vsync-len: [2, 4]
      vback-porch: [2, 4]
      htotal: [824, 956]
      line-rate-hz: [24200, 31300]
      frame-rate-hz: [50, 65]

  # Pimoroni's own configuration
  - if:
      properties:
        compatible: {contains: {const: 'pimoroni,hyperpixel35'}}
    proven-clock: 32000000

  # B.6.2: command B1h has one byte for each count.
  - if:
      required:
        - auo,hv-mode
    required:
      hsync-len: [1, 255]
      vsync-len: [1, 255]
      hsync-len + hback-porch: [1, 255]
      vsync-len + vback-porch: [1, 255]

other-parts:
  - pimoroni,hyperpixel2round
  - pimoroni,hyperpixel4
  - pimoroni,hyperpixel4square
