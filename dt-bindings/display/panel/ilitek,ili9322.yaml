# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/ilitek,ili9322.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Panels with the Ilitek ILI9322 320x240 driver chip

maintainers:
  - tft-panels maintainers <maintainers@users.noreply.tftpanels.example>

description:
  The chip is set up over 3-wire SPI, in mode 0 or 3, and takes parallel RGB,
  serial RGB, BT.601 or BT.656 video. The settings that suit its glass are given
  here; their defaults are the chip's values after reset. The white period after
  waking is cut from 20 frames to 10. The DIR-685's compatible implies that
  product's input, size and settings.

# The generic fallbacks must not select this binding.
select:
  properties:
    compatible:
      contains:
        enum:
          - dlink,dir-685-panel
          - ilitek,ili9322
  required:
    - compatible

properties:
  compatible:
    oneOf:
      - const: ilitek,ili9322
      - items:
          - const: ilitek,ili9322
          - enum: [panel-dpi, panel-lvds, simple-panel]
      - items:
          - const: dlink,dir-685-panel
          - const: ilitek,ili9322
      - items:
          - const: dlink,dir-685-panel
          - const: ilitek,ili9322
          - enum: [panel-dpi, panel-lvds, simple-panel]

  reg:
    maxItems: 1

  spi-3wire: true
  spi-cpha: true
  spi-cpol: true

  vcc-supply:
    description: Logic supply, VCC.

  iovcc-supply:
    description: Interface supply, IOVcc.

  vci-supply:
    description: Analogue supply, VCI.

  power-supply:
    description:
      One more supply, for a board that has one switch for the whole panel. Its
      voltage is not checked.

  enable-gpios:
    maxItems: 1
    description: A line that is active while the panel is powered.

  enable-gpio:
    description: The old spelling of enable-gpios.
    maxItems: 1
    deprecated: true

  reset-gpios:
    maxItems: 1
    description: The nRESET pin, which is active low.

  reset-gpio:
    description: The old spelling of reset-gpios.
    maxItems: 1
    deprecated: true

  bus-format:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The media bus format code. The default depends on ilitek,input. Mainline
      has no code for the serial-rgb-dummy inputs, so they accept any. With a
      mode in bus clocks the default is RGB888_1X24, and the parallel formats are
      allowed as well as the input's own.

  ilitek,bus-clock-timing:
    type: boolean
    description:
      Give the modes in clocks of the 8-bit bus, for a display controller that
      sends one framebuffer pixel in each clock. Each such pixel then carries
      one bus byte. A panel-timing whose hactive is 960, 1280 or 1440 is in bus
      clocks even without this property. One in pixels may not be used with it.

  ilitek,input:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The video input. The default is the one that the IF pins select, so this
      property is required if the SPI bus cannot read. With a "through" input,
      the controller sends the colours in the order of the colour filter. With
      an "aligned" input, the chip reorders them.
    enum:
      - serial-rgb-through
      - serial-rgb-aligned
      - serial-rgb-dummy-320
      - serial-rgb-dummy-360
      - parallel-rgb-through
      - parallel-rgb-aligned
      - bt601-640
      - bt601-720
      - bt656-720
      - bt656-640

  ilitek,sync-mode:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The sync signals that the RGB inputs use. They are HSYNC and VSYNC (hv),
      DE alone (de), or all three (hv-de).
    enum: [hv, hv-de, de]
    default: hv-de

  ilitek,tv-standard:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The TV standard of the serial-rgb-dummy, BT.601 and BT.656 inputs. With
      auto, the chip accepts both NTSC and PAL.
    enum: [ntsc, pal, auto]
    default: auto

  ilitek,ycbcr-formula:
    $ref: /schemas/types.yaml#/definitions/string
    description: Formula a takes luma as it is; b stretches 16-235 to 0-255.
    enum: [a, b]
    default: a

  ilitek,vreg1out-microvolt:
    description:
      Reference of the grey scale and of VCOM. The datasheet advises 4 to 5.5 V.
    minimum: 3600000
    maximum: 6000000
    multipleOf: 100000
    default: 4500000

  ilitek,vcom-high-percent:
    description: VCOM's high level, VCOMH, as a percentage of VREG1OUT.
    minimum: 37
    maximum: 100
    default: 91

  ilitek,vcom-amplitude-percent:
    description: VCOM's swing, as a percentage of VREG1OUT.
    minimum: 70
    maximum: 132
    multipleOf: 2
    default: 114

  ilitek,otp-vcom-high:
    type: boolean
    description:
      Take VCOMH from the chip's one-time programmable memory, instead of from
      ilitek,vcom-high-percent.

  ilitek,vci1-percent:
    description: The charge pumps' input, VCI1, as a percentage of VCI.
    enum: [70, 75, 80, 85, 90, 95, 100]
    default: 90

  ilitek,vgh-factor:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: VGH as a multiple of VCI1. VGH - VGL may not exceed 32 V.
    enum: [4, 5, 6]
    default: 6

  ilitek,vgl-factor:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: VGL as a multiple of -VCI1; no more than VGH's factor.
    enum: [3, 4, 5]
    default: 3

  ilitek,pump1-divider:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: DCLK's divider for the first charge pump.
    enum: [8, 16, 32, 64, 128, 256, 512]
    default: 128

  ilitek,pump2-divider:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      DCLK's divider for the second charge pump. It must be at least
      ilitek,pump1-divider.
    enum: [32, 64, 128, 256, 512, 1024, 2048]
    default: 512

  ilitek,amplifier-current-percent:
    description:
      The drive current that field AP of register R0Dh sets, as a percentage of
      its default.
    enum: [75, 100, 125, 150]
    default: 100

  ilitek,gamma-current-percent:
    description:
      The drive current that field GAP of register R0Dh sets, as a percentage of
      its default.
    enum: [80, 90, 100, 110]
    default: 100

  ilitek,source-current-percent:
    description:
      The drive current that field SAP of register R0Dh sets, as a percentage of
      its default.
    enum: [80, 90, 100, 110]
    default: 100

  ilitek,frame-inversion:
    type: boolean
    description: Invert the drive every frame, and not every line.

  ilitek,invert-data:
    type: boolean
    description:
      Invert the picture data, by clearing the REV bit. This is for a panel that
      would otherwise show a negative image.

  ilitek,pol-reversed:
    type: boolean
    description: The POL output is in the opposite phase to VCOM.

  ilitek,swap-red-blue:
    type: boolean
    description: BGR order, or Cr before Cb. Not for the through inputs.

  ports:
    $ref: /schemas/graph.yaml#/properties/ports
    description: May hold the port, as port@0.

  backlight: true
  display-timings: true
  flip-horizontal: true
  flip-vertical: true
  height-mm: true
  label: true
  panel-timing: true
  port: true
  rotation: true
  width-mm: true

patternProperties:
  '^ilitek,gamma-(positive|negative)$':
    $ref: /schemas/types.yaml#/definitions/uint8-array
    description:
      Gamma codes for V1 to V8, in the positive or negative drive polarity. The
      default is 7 for each.
    # A list, as dt-schema 2023.11 drops a schema that is given once for all items.
    items:
      - maximum: 15
      - maximum: 15
      - maximum: 15
      - maximum: 15
      - maximum: 15
      - maximum: 15
      - maximum: 15
      - maximum: 15

required:
  - compatible
  - reg

allOf:
  - $ref: panel-common.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#
  - if:
      not:
        properties:
          compatible:
            contains:
              const: dlink,dir-685-panel
    then:
      required:
        - width-mm
        - height-mm

  # The size of the mode depends on the input and on the TV standard.
  - if:
      properties:
        ilitek,input:
          pattern: '(through|aligned)$'
      required:
        - ilitek,input
    then:
      properties:
        panel-timing:
          properties:
            hactive:
              enum: [320, 960]
            vactive:
              const: 240
  - if:
      properties:
        ilitek,input:
          pattern: '^parallel'
      required:
        - ilitek,input
    then:
      properties:
        panel-timing:
          properties:
            hactive:
              const: 320
  - if:
      properties:
        ilitek,input:
          pattern: '-320$'
      required:
        - ilitek,input
    then:
      properties:
        panel-timing:
          properties:
            hactive:
              enum: [320, 1280]
  - if:
      properties:
        ilitek,input:
          pattern: '-360$'
      required:
        - ilitek,input
    then:
      properties:
        panel-timing:
          properties:
            hactive:
              enum: [360, 1440]
  - if:
      properties:
        ilitek,input:
          pattern: '-640$'
      required:
        - ilitek,input
    then:
      properties:
        panel-timing:
          properties:
            hactive:
              enum: [640, 1280]
  - if:
      properties:
        ilitek,input:
          pattern: '-720$'
      required:
        - ilitek,input
    then:
      properties:
        panel-timing:
          properties:
            hactive:
              enum: [720, 1440]
  - if:
      properties:
        ilitek,input:
          pattern: '^(serial|bt)'
      required:
        - ilitek,input
        - ilitek,bus-clock-timing
    then:
      properties:
        panel-timing:
          properties:
            hactive:
              enum: [960, 1280, 1440]
  - if:
      properties:
        ilitek,input:
          pattern: dummy|bt601
      required:
        - ilitek,input
    then:
      properties:
        panel-timing:
          properties:
            vactive:
              enum: [240, 288]
  - if:
      properties:
        ilitek,input:
          pattern: '^bt656'
      required:
        - ilitek,input
    then:
      properties:
        panel-timing:
          properties:
            vactive:
              enum: [240, 288, 480, 576]
  - if:
      properties:
        ilitek,input:
          pattern: 'dummy|^bt'
        ilitek,tv-standard:
          const: ntsc
      required:
        - ilitek,input
        - ilitek,tv-standard
    then:
      properties:
        panel-timing:
          properties:
            vactive:
              enum: [240, 480]
  - if:
      properties:
        ilitek,input:
          pattern: 'dummy|^bt'
        ilitek,tv-standard:
          const: pal
      required:
        - ilitek,input
        - ilitek,tv-standard
    then:
      properties:
        panel-timing:
          properties:
            vactive:
              enum: [288, 576]
  - if:
      properties:
        compatible:
          contains:
            const: dlink,dir-685-panel
      not:
        required:
          - ilitek,input
    then:
      properties:
        ilitek,bus-clock-timing: false
        panel-timing:
          properties:
            hactive:
              const: 640
            vactive:
              const: 480

  # An 8-bit input takes a parallel bus format only with a mode in bus clocks.
  - if:
      properties:
        ilitek,input:
          pattern: '^(serial-rgb-(through|aligned)|bt)'
        ilitek,bus-clock-timing: false
        panel-timing:
          properties:
            hactive:
              enum: [320, 640, 720]
      required:
        - ilitek,input
    then:
      properties:
        bus-format:
          enum:
            - 0x101b  # BGR888_3X8
            - 0x101c  # RGB888_3X8
            - 0x101d  # RGB888_3X8_DELTA
            - 0x2006  # UYVY8_2X8
            - 0x2007  # VYUY8_2X8

dependencies:
  spi-cpha: [ spi-cpol ]
  spi-cpol: [ spi-cpha ]

unevaluatedProperties: false

examples:
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        panel@0 {
            compatible = "ilitek,ili9322";
            reg = <0>;
            vcc-supply = <&lcd_3v3>;
            iovcc-supply = <&lcd_3v3>;
            vci-supply = <&lcd_3v3>;
            width-mm = <70>;
            height-mm = <53>;

            ilitek,input = "serial-rgb-aligned";
            ilitek,vreg1out-microvolt = <4600000>;
            ilitek,gamma-positive = /bits/ 8 <7 7 3 2 3 5 7 2>;

            port {
                endpoint {
                    remote-endpoint = <&display_out>;
                };
            };
        };
    };
...
