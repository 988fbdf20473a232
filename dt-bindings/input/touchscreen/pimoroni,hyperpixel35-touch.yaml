# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
%YAML 1.2
---
$id: http://devicetree.org/schemas/input/touchscreen/pimoroni,hyperpixel35-touch.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Pimoroni HyperPixel 3.5 touchscreen

maintainers:
  - tft-panels maintainers <maintainers@users.noreply.tftpanels.example>

description:
  A capacitive touch chip for two contacts, on I2C. On the HyperPixel it reports
  800 by 480 points, in the direction that the panel scans without flips. Other
  panels have the same chip. It is polled, so its interrupt is not described.

allOf:
  - $ref: touchscreen.yaml#

properties:
  compatible:
    const: pimoroni,hyperpixel35-touch

  reg:
    maxItems: 1

  panel:
    description:
      The panel below the touchscreen. The chip is polled more slowly while that
      panel is dark. Give it on a HyperPixel, where the chip's interrupt output
      shares a pin with the panel's SPI clock, and so must be off while the panel
      is sent a command.
    $ref: /schemas/types.yaml#/definitions/phandle

  touchscreen-min-x: true
  touchscreen-min-y: true

  touchscreen-size-x:
    minimum: 2
    maximum: 65536
    default: 800

  touchscreen-size-y:
    minimum: 2
    maximum: 65536
    default: 480

  touchscreen-fuzz-x: true
  touchscreen-fuzz-y: true
  touchscreen-inverted-x: true
  touchscreen-inverted-y: true
  touchscreen-swapped-x-y: true

required:
  - compatible
  - reg

additionalProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        touchscreen@5c {
            compatible = "pimoroni,hyperpixel35-touch";
            reg = <0x5c>;
            panel = <&panel>;
        };
    };
...
