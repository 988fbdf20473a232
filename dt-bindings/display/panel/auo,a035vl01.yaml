# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/auo,a035vl01.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: AUO A035VL01 V4 3.5" 800x480 TFT LCD panel

maintainers:
  - tft-panels maintainers <maintainers@users.noreply.tftpanels.example>

description:
  A parallel RGB panel whose driver chip is set up over 9-bit 3-wire SPI, in
  mode 0 or 3. The flips and HV mode need revision 2.0 of that chip.

# The generic fallbacks must not select this binding.
select:
  properties:
    compatible:
      contains:
        enum:
          - auo,a035vl01
          - pimoroni,hyperpixel35
  required:
    - compatible

properties:
  compatible:
    oneOf:
      - const: auo,a035vl01
      - items:
          - const: auo,a035vl01
          - enum: [panel-dpi, panel-lvds, simple-panel]
      - items:
          - const: pimoroni,hyperpixel35
          - const: auo,a035vl01
      - items:
          - const: pimoroni,hyperpixel35
          - const: auo,a035vl01
          - enum: [panel-dpi, panel-lvds, simple-panel]

  reg:
    maxItems: 1

  spi-3wire: true
  spi-cpha: true
  spi-cpol: true

  vdd-supply:
    description: Analogue supply, VDD.

  vddio-supply:
    description: Interface supply, VDDIO.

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
    description: The RESET pin, which is active low.

  reset-gpio:
    description: The old spelling of reset-gpios.
    maxItems: 1
    deprecated: true

  bus-format:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      How the data lines are wired, as a media bus format code. The default is
      RGB888_1X24, and RGB666_1X24_CPADHI on the HyperPixel.
    enum:
      - 0x1009  # RGB666_1X18
      - 0x100a  # RGB888_1X24
      - 0x1013  # BGR888_1X24
      - 0x1015  # RGB666_1X24_CPADHI
      - 0x1017  # RGB565_1X16
      - 0x1018  # RGB101010_1X30
      - 0x1022  # RGB565_1X24_CPADHI
      - 0x1023  # BGR666_1X18
      - 0x1024  # BGR666_1X24_CPADHI

  auo,hv-mode:
    type: boolean
    description:
      DEN is not wired, so the chip finds the picture by counting from HSYNC
      and VSYNC.

  auo,vcom-microvolt:
    description: Common electrode voltage.
    oneOf:
      - minimum: -1905000
        maximum: 1905000
        multipleOf: 15000
      # Older dt-schema reads a negative voltage as an unsigned cell.
      - minimum: 4293062296
    default: -285000

  auo,gvdd-microvolt:
    description:
      Top of the grey scale. NGVDD is its negative.
    minimum: 2655000
    maximum: 6000000
    multipleOf: 15000
    default: 5010000

  auo,gvss-microvolt:
    description:
      Bottom of the grey scale. NGVSS is its negative.
    minimum: 105000
    maximum: 1050000
    multipleOf: 15000
    default: 165000

  auo,vcom-from-nvm:
    type: boolean
    description:
      The chip's non-volatile memory holds the common electrode voltage to use.

  auo,gvdd-from-nvm:
    type: boolean
    description:
      The chip's non-volatile memory holds the grey-scale voltages to use, for
      both polarities.

  ports:
    $ref: /schemas/graph.yaml#/properties/ports
    description: May hold the port, as port@0.

  backlight: true
  display-timings: true
  flip-horizontal: true
  flip-vertical: true
  height-mm: true
  label: true
  port: true
  rotation: true
  width-mm: true

  panel-timing:
    type: object
    additionalProperties: true
    properties:
      hactive:
        const: 800
      vactive:
        const: 480

patternProperties:
  '^auo,gamma-(positive|negative)$':
    $ref: /schemas/types.yaml#/definitions/uint8-array
    description:
      Gamma codes for the positive or negative drive polarity, at grey levels 0,
      4, 8, 16, 32, 52, 80, 108, 147, 175, 203, 223, 239, 247, 251 and 255. The
      default is the datasheet's recommended table.
    items:
      - maximum: 63
      - maximum: 63
      - maximum: 63
      - maximum: 31
      - maximum: 31
      - maximum: 31
      - maximum: 15
      - maximum: 15
      - maximum: 15
      - maximum: 15
      - maximum: 31
      - maximum: 31
      - maximum: 31
      - maximum: 63
      - maximum: 63
      - maximum: 63

dependencies:
  spi-cpha: [ spi-cpol ]
  spi-cpol: [ spi-cpha ]

required:
  - compatible
  - reg

allOf:
  - $ref: panel-common.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#
  - if:
      not:
        required:
          - auo,hv-mode
    then:
      properties:
        panel-timing:
          properties:
            de-active:
              const: 1
  - if:
      required:
        - auo,vcom-from-nvm
    then:
      properties:
        auo,vcom-microvolt: false
  - if:
      required:
        - auo,gvdd-from-nvm
    then:
      properties:
        auo,gvdd-microvolt: false
        auo,gvss-microvolt: false

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        panel@0 {
            compatible = "auo,a035vl01";
            reg = <0>;
            spi-max-frequency = <10000000>;
            spi-cpol;
            spi-cpha;

            vdd-supply = <&lcd_vdd>;
            vddio-supply = <&lcd_vddio>;
            reset-gpios = <&gpio 0 GPIO_ACTIVE_LOW>;
            backlight = <&backlight>;

            auo,vcom-microvolt = <(-300000)>;
            auo,gamma-positive = /bits/ 8 <0 4 8 11 12 17 13 14 0 4 8 19 20 47 41 36>;

            port {
                endpoint {
                    remote-endpoint = <&display_out>;
                };
            };
        };
    };
...
