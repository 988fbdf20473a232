# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
# The limits that the binding cannot state. Sections are those of the Ilitek ILI9322 datasheet.
# Documentation/adding-a-panel.rst describes this format.
---
# 11.1 and 11.2
supplies:
  vcc: {microvolt: [2700000, 3300000, 3600000], absolute-maximum: 4600000}
  iovcc: {microvolt: [1650000, 3300000, 3600000], absolute-maximum: 4600000}
  vci: {microvolt: [2700000, 3300000, 3600000], absolute-maximum: 4600000}

# 6.2: a cycle of 50 ns
spi-max-frequency: 20000000

# 4, table 1
advised:
  ilitek,vreg1out-microvolt: [4000000, 5500000]

relations:
  terms:
    vci1: vci // 100 * vci1_percent
    reset_vci1: vci // 100 * 90
    ddvdh: 2 * vci1
    vci_to_vcl: vci + vci1
    vgh: vci1 * vgh_factor
    vgl: -vci1 * vgl_factor
    gate_span: vgh - vgl
    most_vgl_factor: min(vgh_factor, 5)
    parallel_formats: (0x1009, 0x100a, 0x1013, 0x1015, 0x1017, 0x1018, 0x1022, 0x1023, 0x1024)
    own_formats: >-
      parallel_formats if 'parallel' in input else
      (0x101c, 0x101d) if input == 'serial-rgb-through' else
      (0x101c, 0x101b) if input == 'serial-rgb-aligned' else
      (0x2007 if swap_red_blue else 0x2006,) if input.startswith('bt') else ()
  rules:
    # 7.1.6
    - property: ilitek,vgl-factor
      when: vgl_factor > most_vgl_factor >= 4
      error: is {vgl_factor}, must be 3 to {most_vgl_factor} with ilitek,vgh-factor {vgh_factor}
    # 4, table 1. The reset values miss it at every VCI, so their voltages get no warning.
    - property: ilitek,vgl-factor
      when: gate_span > 32000000
      error: >-
        gives {gate_span} uV from VGH to VGL, must be at most 32000000; lower it,
        ilitek,vgh-factor or ilitek,vci1-percent
    - property: ilitek,vci1-percent
      when: vci1 != reset_vci1 and not 4500000 <= ddvdh <= 6000000
      warning: gives a DDVDH of {ddvdh} uV, outside the datasheet's 4500000 to 6000000
    - property: ilitek,vci1-percent
      when: vci1 != reset_vci1 and vci_to_vcl > 6000000
      warning: gives {vci_to_vcl} uV from VCI to VCL, outside the datasheet's 0 to 6000000
    - property: ilitek,vgh-factor
      when: vgh != reset_vci1 * 6 and not 10000000 <= vgh <= 18000000
      warning: gives a VGH of {vgh} uV, outside the datasheet's 10000000 to 18000000
    - property: ilitek,vgl-factor
      when: vgl != reset_vci1 * -3 and not -15000000 <= vgl <= -9000000
      warning: gives a VGL of {vgl} uV, outside the datasheet's -15000000 to -9000000
    # 7.1.12
    - property: ilitek,pump2-divider
      when: pump2_divider < pump1_divider
      error: is {pump2_divider}, must be at least ilitek,pump1-divider's {pump1_divider}
    # 7.1.10
    - property: ilitek,swap-red-blue
      when: swap_red_blue and input.endswith('through')
      error: is set, must be absent with a through input
    # 6.1
    - property: ilitek,tv-standard
      when: tv_standard == 'pal' and input.endswith(('through', 'aligned'))
      error: is "pal", must be ntsc or auto with this input
    - property: bus-format
      when: >-
        bus_format and own_formats and bus_format not in own_formats
        and (bus_format not in parallel_formats or clocks_per_pixel > 1)
      error: is {bus_format:#x}, which does not suit {input}; remove it, or give {own_formats[0]:#x}

# The inputs that the IF pins can select, the most common first
straps:
  if:
    properties:
      compatible: {not: {contains: {const: 'dlink,dir-685-panel'}}}
      ilitek,input: false
  property: ilitek,input
  inputs:
    parallel-rgb-through: {}
    serial-rgb-through: {bus-format: [0x101b, 0x101d]}
    bt601-720: {bus-format: [0x2000, 0x2fff]}
    bt656-720: {bus-format: [0x2000, 0x2fff]}

# 6.1 counts bus clocks. The first entries count pixels, which take 1 to 4 bus clocks each.
video:
  # The DIR-685's own mode, unless an input below replaces it
  - nominal-clock: [27000000, 27000000]

  - if:
      properties:
        ilitek,input: {pattern: '^serial-rgb-(through|aligned)'}
      required:
        - ilitek,input
    nominal-clock: [8178333, 8178333]
    advised: {hfront-porch: [6, 65535], vfront-porch: [1, 65535]}

  - if:
      properties:
        ilitek,input: {pattern: dummy-320}
      required:
        - ilitek,input
    nominal-clock: [6133750, 6133750]
    advised: {hfront-porch: [1, 65535]}

  - if:
      properties:
        ilitek,input: {pattern: dummy-320}
        panel-timing: &pal {properties: {vactive: {const: 288}}}
      required:
        - ilitek,input
        - panel-timing
    nominal-clock: [6093750, 6093750]

  - if:
      properties:
        ilitek,input: {pattern: dummy-360}
      required:
        - ilitek,input
    nominal-clock: [6750000, 6750000]
    advised: {hfront-porch: [4, 65535]}

  - if:
      properties:
        ilitek,input: {pattern: dummy-360}
        panel-timing: *pal
      required:
        - ilitek,input
        - panel-timing
    advised: {hfront-porch: [1, 65535]}

  - if:
      properties:
        ilitek,input: {pattern: '^parallel'}
      required:
        - ilitek,input
    nominal-clock: [6400000, 11000000]
    advised: {vfront-porch: [2, 65535], clock-frequency: [0, 11000000]}

  - if:
      properties:
        ilitek,input: {pattern: '^bt'}
      required:
        - ilitek,input
    nominal-clock: [13500000, 13500000]

  - if:
      properties:
        ilitek,input: {pattern: bt601-640}
      required:
        - ilitek,input
    nominal-clock: [12270000, 12270000]

  - if:
      required:
        - ilitek,input
    advised: {hsync-len: [1, 65535], vsync-len: [1, 65535]}

  - if:
      properties:
        ilitek,input: {pattern: '^parallel'}
      required:
        - ilitek,input
    advised: {htotal: [370, 65535]}

  # 6.1.2 and 7.1.9: R08 holds the back porch of one BT.656 field.
  - if:
      properties:
        ilitek,input: {pattern: '^bt656'}
      required:
        - ilitek,input
    advised: {vsync-len + vback-porch: [1, 64]}

  - if:
      properties:
        ilitek,input: {pattern: '^bt656'}
        panel-timing: {properties: {vactive: {minimum: 480}}}
      required:
        - ilitek,input
        - panel-timing
    advised: {vsync-len + vback-porch: [2, 128]}

  # 7.1.9: without DE, the back porches must fit their registers.
  - if:
      properties:
        ilitek,input: {pattern: '^bt601'}
      required:
        - ilitek,input
    advised: {hfront-porch: [8, 65535], vfront-porch: [2, 65535]}
    required: &counted-from-syncs
      hsync-len: [1, 65535]
      vsync-len: [1, 65535]
      vsync-len + vback-porch: [2, 64]
      hsync-len + hback-porch: [62, 189]

  - if:
      properties:
        ilitek,input: {pattern: '^serial-rgb-(through|aligned)'}
        ilitek,sync-mode: {const: hv}
      required:
        - ilitek,input
        - ilitek,sync-mode
    required:
      <<: *counted-from-syncs
      hsync-len + hback-porch: [38, 122]

  - if:
      properties:
        ilitek,input: {pattern: dummy}
        ilitek,sync-mode: {const: hv}
      required:
        - ilitek,input
        - ilitek,sync-mode
    required:
      <<: *counted-from-syncs
      hsync-len + hback-porch: [29, 92]

  - if:
      properties:
        ilitek,input: {pattern: '^parallel'}
        ilitek,sync-mode: {const: hv}
      required:
        - ilitek,input
        - ilitek,sync-mode
    required:
      <<: *counted-from-syncs
      hsync-len + hback-porch: [1, 165]

  # The same limits, for a panel-timing in bus clocks
  - if:
      properties:
        ilitek,input: {pattern: '^serial-rgb-(through|aligned)'}
        panel-timing: &bus-clocks {properties: {hactive: {minimum: 960}}}
      required:
        - ilitek,input
        - panel-timing
    nominal-clock: [20000000, 20000000]
    advised: {hfront-porch: [16, 65535]}

  - if:
      properties:
        ilitek,input: {pattern: dummy-360|^bt}
        panel-timing: *bus-clocks
      required:
        - ilitek,input
        - panel-timing
    nominal-clock: [27000000, 27000000]

  - if:
      properties:
        ilitek,input: {pattern: dummy-360|^bt601}
        panel-timing: *bus-clocks
      required:
        - ilitek,input
        - panel-timing
    advised: {hfront-porch: [16, 65535]}

  - if:
      properties:
        ilitek,input: {pattern: bt601-640}
        panel-timing: *bus-clocks
      required:
        - ilitek,input
        - panel-timing
    nominal-clock: [24540000, 24540000]

  - if:
      properties:
        ilitek,input: {pattern: dummy-320}
        panel-timing: *bus-clocks
      required:
        - ilitek,input
        - panel-timing
    nominal-clock: [24535000, 24535000]
    advised: {hfront-porch: [2, 65535]}

  - if:
      properties:
        ilitek,input: {pattern: dummy-320}
        panel-timing: {allOf: [*bus-clocks, *pal]}
      required:
        - ilitek,input
        - panel-timing
    nominal-clock: [24375000, 24375000]

  - if:
      properties:
        ilitek,input: {pattern: dummy-360}
        panel-timing: {allOf: [*bus-clocks, *pal]}
      required:
        - ilitek,input
        - panel-timing
    advised: {hfront-porch: [2, 65535]}

  - if:
      properties:
        ilitek,input: {pattern: '^bt601'}
        panel-timing: *bus-clocks
      required:
        - ilitek,input
        - panel-timing
    required: {hsync-len + hback-porch: [124, 379]}

  - if:
      properties:
        ilitek,input: {pattern: '^serial'}
        ilitek,sync-mode: {const: hv}
        panel-timing: *bus-clocks
      required:
        - ilitek,input
        - ilitek,sync-mode
        - panel-timing
    required: {hsync-len + hback-porch: [113, 368]}

bus-clock-property: ilitek,bus-clock-timing

# 7.1.10
sets-polarities: true

# The modes are NTSC's, from 6.1.1 to 6.1.5.
defaults:
  - polarities: {pixelclk-active: 0}

  - if:
      properties:
        ilitek,sync-mode: {pattern: '^hv'}
    polarities: {hsync-active: 0, vsync-active: 0}

  - if:
      properties:
        ilitek,input: false
    mode: [27000000, 640, 92, 1, 125, 480, 9, 2, 34]
    polarities: {pixelclk-active: 1}
    sync-codes: true

  - if:
      properties:
        ilitek,input: {pattern: '^parallel'}
      required:
        - ilitek,input
    mode: [6400000, 320, 50, 1, 37, 240, 4, 1, 17]

  - if:
      properties:
        ilitek,input: {pattern: '^serial'}
      required:
        - ilitek,input
    mode: [8178333, 320, 120, 1, 79, 240, 4, 1, 17]
    bus-format: 0x101c
    clocks-per-pixel: 3

  - if:
      properties:
        ilitek,input: {pattern: dummy}
      required:
        - ilitek,input
    mode: [6133750, 320, 10, 1, 59, 240, 1, 1, 20]
    bus-format: 0
    clocks-per-pixel: 4

  - if:
      properties:
        ilitek,input: {pattern: dummy-360}
      required:
        - ilitek,input
    mode: [6750000, 360, 9, 1, 59, 240, 1, 1, 20]

  - if:
      properties:
        ilitek,input: {pattern: '^bt'}
      required:
        - ilitek,input
    mode: [13500000, 720, 12, 1, 125, 240, 4, 1, 17]
    bus-format: 0x2006
    clocks-per-pixel: 2

  - if:
      properties:
        ilitek,input: {pattern: bt601-640}
      required:
        - ilitek,input
    mode: [12270000, 640, 14, 1, 125, 240, 4, 1, 17]

  - if:
      properties:
        ilitek,input: {pattern: bt656-640}
      required:
        - ilitek,input
    mode: [13500000, 640, 92, 1, 125, 240, 4, 1, 17]

  - if:
      properties:
        ilitek,input: {pattern: '^bt656'}
      required:
        - ilitek,input
    sync-codes: true

  - if:
      properties:
        ilitek,input: {pattern: '^(serial|bt)'}
      required:
        - ilitek,input
      anyOf: &in-bus-clocks
        - required: ['ilitek,bus-clock-timing']
        - required: [panel-timing]
          properties:
            panel-timing: {properties: {hactive: {minimum: 960}}}
    mode: [27000000, 1440, 24, 1, 251, 240, 4, 1, 17]
    bus-format: 0x100a
    clocks-per-pixel: 1

  - if:
      properties:
        ilitek,input: {pattern: '^serial'}
      required:
        - ilitek,input
      anyOf: *in-bus-clocks
    mode: [20000000, 960, 159, 1, 240, 240, 2, 1, 3]

  - if:
      properties:
        ilitek,input: {pattern: dummy-320}
      required:
        - ilitek,input
      anyOf: *in-bus-clocks
    mode: [24535000, 1280, 39, 1, 240, 240, 2, 1, 19]

  - if:
      properties:
        ilitek,input: {pattern: dummy-360}
      required:
        - ilitek,input
      anyOf: *in-bus-clocks
    mode: [27000000, 1440, 35, 1, 240, 240, 2, 1, 19]

  - if:
      properties:
        ilitek,input: {pattern: bt601-640}
      required:
        - ilitek,input
      anyOf: *in-bus-clocks
    mode: [24540000, 1280, 28, 1, 251, 240, 4, 1, 17]

  - if:
      properties:
        ilitek,input: {pattern: bt656-640}
      required:
        - ilitek,input
      anyOf: *in-bus-clocks
    mode: [27000000, 1280, 184, 1, 251, 240, 4, 1, 17]

other-parts:
  - ilitek,ili2120
  - ilitek,ili2132
  - ilitek,ili2316
  - ilitek,ili2322
  - ilitek,ili2323
  - ilitek,ili2326
  - ilitek,ili2520
  - ilitek,ili2521
  - ilitek,ili9163
  - ilitek,ili9225
  - ilitek,ili9341
  - ilitek,ili9486
  - ilitek,ili9488
  - ilitek,ili9805
  - ilitek,ili9882t
