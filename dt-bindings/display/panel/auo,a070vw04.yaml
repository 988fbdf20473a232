# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/auo,a070vw04.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: AUO A070VW04 V3 and V4 7" 800x480 TFT LCD panels

maintainers:
  - tft-panels maintainers <maintainers@users.noreply.tftpanels.example>

description:
  Parallel RGB panels that are set up over 3-wire SPI, in mode 0 or 3. They have
  no reset pin and no charge pumps. Only the V3 has a register for VCOM.

# The generic fallbacks must not select this binding.
select:
  properties:
    compatible:
      contains:
        enum:
          - auo,a070vw04-v3
          - auo,a070vw04-v4
  required:
    - compatible

properties:
  compatible:
    oneOf:
      - enum:
          - auo,a070vw04-v3
          - auo,a070vw04-v4
      - items:
          - enum:
              - auo,a070vw04-v3
              - auo,a070vw04-v4
          - enum: [panel-dpi, panel-lvds, simple-panel]

  reg:
    maxItems: 1

  spi-3wire: true
  spi-cpha: true
  spi-cpol: true

  vdd-supply:
    description: Logic supply, 3.3 V.

  gvcc-supply:
    description: Logic supply of the gate driver, 3.3 V.

  avdd-supply:
    description: Analogue supply, 11 V.

  vgl-supply:
    description:
      Gate off voltage, -7 V. Describe its regulator as 7000000 microvolts.

  vgh-supply:
    description: Gate on voltage, 18 V.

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

  reset-gpios: false

  bus-format:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: How the data lines are wired, as a media bus format code.
    default: 0x100a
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

  auo,unwired-gamma-inputs:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      The numbers of the gamma reference pins that the board leaves open. Their
      input buffers are then switched off. V1, V5, V6 and V10 are always needed.
    minItems: 1
    # A list, as dt-schema 2023.11 drops a schema that is given once for all items.
    items:
      - enum: [2, 3, 4, 7, 8, 9]
      - enum: [2, 3, 4, 7, 8, 9]
      - enum: [2, 3, 4, 7, 8, 9]
      - enum: [2, 3, 4, 7, 8, 9]
      - enum: [2, 3, 4, 7, 8, 9]
      - enum: [2, 3, 4, 7, 8, 9]

  auo,vcom-source:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      Whether the board drives the VCOM pin (external), gives the level on the
      VCOMin pin (vcomin), or leaves it to the panel's generator (internal).
    enum: [external, vcomin, internal]
    default: vcomin

  auo,vcom-microvolt:
    description:
      Level of the internal generator, which is set to the nearest step of
      AVDD / 400. The panel is specified for 3.3 to 3.9 V.

  auo,v1-microvolt:
    description:
      Voltage on the gamma reference pin V1, from which the internal generator
      works. The panel is specified for AVDD / 2 up to 1 V below AVDD, which is
      the default.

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
    description:
      The panel is specified for a sync plus back porch of 146 to 343 clocks,
      and of 16 to 31 lines. Other sums need the DE pin to be wired.
    type: object
    additionalProperties: true
    properties:
      hactive:
        const: 800
      vactive:
        const: 480
      hsync-active:
        const: 0
      vsync-active:
        const: 0
      de-active:
        const: 1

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
      properties:
        compatible:
          contains:
            const: auo,a070vw04-v4
    then:
      properties:
        auo,vcom-source: false
  - if:
      properties:
        auo,vcom-source:
          const: internal
      required:
        - auo,vcom-source
    then:
      required:
        - auo,vcom-microvolt
    else:
      properties:
        auo,v1-microvolt: false
        auo,vcom-microvolt: false

unevaluatedProperties: false

examples:
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        panel@0 {
            compatible = "auo,a070vw04-v3";
            reg = <0>;
            spi-max-frequency = <3000000>;

            vdd-supply = <&lcd_3v3>;
            gvcc-supply = <&lcd_3v3>;
            avdd-supply = <&lcd_avdd>;
            vgl-supply = <&lcd_vgl>;
            vgh-supply = <&lcd_vgh>;
            backlight = <&backlight>;

            auo,unwired-gamma-inputs = <2 9>;
            auo,vcom-source = "internal";
            auo,vcom-microvolt = <3790000>;

            port {
                endpoint {
                    remote-endpoint = <&display_out>;
                };
            };
        };
    };
...
