# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/auo,b156xw02-v3.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: AUO B156XW02 V3 15.6" 1366x768 LVDS panel

maintainers:
  - tft-panels maintainers <maintainers@users.noreply.tftpanels.example>

description:
  A single-link LVDS panel with 6 bits a colour, an EDID ROM and its own LED
  driver, which is dimmed by PWM.

allOf:
  - $ref: panel-common.yaml#

# The generic fallbacks must not select this binding.
select:
  properties:
    compatible:
      contains:
        const: auo,b156xw02-v3
  required:
    - compatible

properties:
  compatible:
    description:
      Allwinner's display controller drives LVDS only if the panel is also
      compatible with panel-lvds. A generic driver may bind instead if the node
      has all that it needs. For panel-lvds that is panel-timing, width-mm,
      height-mm and data-mapping, and for panel-dpi it is panel-timing.
    oneOf:
      - const: auo,b156xw02-v3
      - items:
          - const: auo,b156xw02-v3
          - enum: [panel-dpi, panel-lvds, simple-panel]

  power-supply:
    description: Logic and panel supply, VDD.

  vedid-supply:
    description:
      Supply of the EDID ROM. Without it, the ROM is taken to be either always
      powered or powered from VDD.

  enable-gpios:
    maxItems: 1
    description: A line that is active while the panel is powered.

  enable-gpio:
    description: The old spelling of enable-gpios.
    maxItems: 1
    deprecated: true

  data-mapping:
    description:
      The LVDS bit mapping. The panel has only three data pairs, so with
      jeida-24 the fourth is left open. VESA's mapping puts the top bits of each
      colour on that pair, and so cannot work.
    enum: [jeida-18, jeida-24]
    default: jeida-18

  bus-format:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      How the inputs of an external LVDS transmitter are wired, as a media bus
      format code. It applies only if the port is linked to a Raspberry Pi's
      brcm,bcm2835-dpi, directly or through an lvds-encoder, as that controller
      sends the panel's format to the transmitter. Anywhere else it is ignored.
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

  data-mirror:
    type: boolean
    description: Ask the transmitter to reverse the bit order on each data pair.

  ports:
    $ref: /schemas/graph.yaml#/properties/ports
    description: May hold the port, as port@0.

  backlight: true
  ddc-i2c-bus: true
  display-timings: true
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
        description:
          The panel has 1366 columns. The others are for controllers that can
          only scan a multiple of 4, 8 or 16.
        enum: [1360, 1364, 1366, 1368]
      vactive:
        const: 768
      de-active:
        const: 1

required:
  - compatible

additionalProperties: false

examples:
  - |
    panel {
        compatible = "auo,b156xw02-v3";
        power-supply = <&lcd_vdd>;
        ddc-i2c-bus = <&i2c0>;
        backlight = <&backlight>;

        port {
            endpoint {
                remote-endpoint = <&lvds_out>;
            };
        };
    };
...
