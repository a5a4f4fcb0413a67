# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/microchip,mm5450.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Seven-segment LED modules with an MM5450

maintainers:
  - The glowpanel authors <maintainers@users.noreply.glowpanel.example>

description:
  A serial driver with an output for each segment. Its first outputs form a
  group for each digit, and the rest are spare. It is either on an SPI
  controller or on GPIO lines. Its ENABLE gates the data but not the clock, so
  nothing on the same bus may be clocked above 500 kHz.

properties:
  compatible:
    const: microchip,mm5450

  reg:
    maxItems: 1

  spi-max-frequency:
    minimum: 10000
    maximum: 500000

  clk-gpios:
    maxItems: 1
    description: CLOCK, when not on SPI.

  data-gpios:
    maxItems: 1
    description: DATA, when not on SPI.

  cs-gpios:
    maxItems: 1
    description: ENABLE, when not on SPI and not tied low. The pin is active low.

  clock-frequency:
    minimum: 10000
    maximum: 500000
    default: 500000
    description: The highest rate of CLOCK, when not on SPI.

  pwms:
    maxItems: 1
    description: Switches the current into the brightness pin.

  label:
    description: The display's name, which can serve as a file name of up to 40 bytes.

  default-brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 255
    default: 255
    description: The brightness at start-up. Without pwms, all but 0 are full brightness.

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 180]
    default: 0
    description: How the module is mounted, in degrees.

  microchip,digits:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 5
    default: 3
    description: The number of digits. Five fit only if they have no points.

  microchip,digit-order:
    $ref: /schemas/types.yaml#/definitions/string
    pattern: '^[1-5]{1,5}$'
    description:
      For each group of outputs, the digit that it drives, counted from the
      left. By default the first group is the leftmost digit, and so on.

  microchip,segment-order:
    $ref: /schemas/types.yaml#/definitions/string
    pattern: '^[a-gpA-GP]{7,8}$'
    description:
      For each output of a group, the segment that it drives, where p is the
      point. Without p a group has seven outputs. The default is abcdefgp.

required:
  - compatible

oneOf:
  - required: [reg, spi-max-frequency]
  - required: [clk-gpios, data-gpios]

allOf:
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

unevaluatedProperties: false

examples:
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "microchip,mm5450";
            reg = <0>;
            spi-max-frequency = <250000>;
            pwms = <&pwm 0 1000000 0>;
        };
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "microchip,mm5450";
        clk-gpios = <&gpio 21 GPIO_ACTIVE_HIGH>;
        data-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>;
        microchip,digits = <4>;
        microchip,digit-order = "4321";
    };
