# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
# The limits that the binding cannot state. Sections are those of the AUO B156XW02 V3 datasheet.
# Documentation/adding-a-panel.rst describes this format.
---
# 4.1 and 5.1.1. VEDID has no tolerance in 6.3.2, and is assumed to have VDD's.
supplies:
  power: {microvolt: [3000000, 3300000, 3600000], absolute-maximum: 4000000}
  vedid: {microvolt: [3000000, 3300000, 3600000], absolute-maximum: 4000000}

# 5.2.2, and T9 and T10 of 6.5
backlight:
  pwm-hz: [700, 2000]
  min-duty-percent: 5
  min-delay-ms: 10

# T2 of 6.5
video-within-ms: 50

# T7 of 6.5
off-time: {ms: 500, supplies: [power]}

defaults:
  - mode: [69300000, 1366, 32, 24, 10, 768, 3, 4, 31]

used-only:
  bus-format:
    if:
      properties:
        bus-format: {enum: [0x1009, 0x100a, 0x1013, 0x1015, 0x1017, 0x1018, 0x1022, 0x1023, 0x1024]}
    advice: it must be parallel RGB; did you mean data-mapping?
  vedid-supply:
    if:
      required:
        - ddc-i2c-bus
    advice: add ddc-i2c-bus, or remove it

video:
  # 6.4.1
  - advised:
      clock-frequency: [65000000, 72000000]
      hactive: [1366, 1366]
      htotal: [1396, 2047]
      vtotal: [776, 1023]
      frame-rate-hz: [50, 67]
