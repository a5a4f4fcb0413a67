# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/noritake,mn14440a.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Noritake Itron MN14440A, MN12832L and MN12864K graphic VFDs

maintainers:
  - The glowpanel authors <maintainers@users.noreply.glowpanel.example>

description:
  Vacuum fluorescent displays that hold shift registers and a latch but no
  controller, so the host scans them without pause. Each register's input is a
  lane. With a line of a Raspberry Pi's first GPIO bank for each lane, a tube has
  all its tones. With the lanes tied together and GCP to ground, on one such line
  or on an SPI controller's MOSI, its dots are on or off.
  Every line must be GPIO_ACTIVE_HIGH, on a controller that does not sleep.

properties:
  compatible:
    oneOf:
      - description: 144 x 40 dots in eight tones, on three lanes
        const: noritake,mn14440a
      - description: 128 x 32 dots in four tones, on two lanes
        const: noritake,mn12832l
      - description:
          128 x 64 dots that are on or off, also sold as Futaba's GP1211AI. Its
          anodes and its grids have a lane each, which cannot be tied together.
          Its two CLKs, two LATs and two BKs are joined.
        const: noritake,mn12864k

  reg:
    maxItems: 1
    description: The tube has no chip select, and hears all traffic on its bus.

  spi-max-frequency: true

  spi-cpol: true
  spi-cpha: true

  clocks:
    maxItems: 1
    description:
      The core clock, which sets the speed of SPI and of the GPIO registers. While
      the CPU or SPI scans, the driver holds it at the rate that SPI is divided from.

  bk-gpios:
    maxItems: 1
    description: Blanking. High is dark.

  lat-gpios:
    maxItems: 1

  gcp-gpios:
    maxItems: 1
    description: Needed for tones, and unused with one data line.

  clk-gpios:
    maxItems: 1

  si-gpios:
    minItems: 1
    items:
      - description: SI1, which is a tone's lowest bit; all lanes together; or SIa
      - description: SI2 or SIg
      - description: SI3

  so1-gpios:
    description:
      The serial output of lane 1. With any of the three, the wiring is tested
      before the high voltage first comes on.
    maxItems: 1

  so2-gpios:
    maxItems: 1

  so3-gpios:
    maxItems: 1

  vdd1-supply:
    description:
      The logic's 3.3 V, or an MN12864K's 5 V. It comes on first and goes off last.

  vdd2-supply:
    description: An MN14440A's 55 V, or another tube's 45 V.

  filament-supply: true

  pwms:
    maxItems: 1
    description: Drives the filament's bridge.

  label:
    description: The name of the backlight device. The default is the tube's, such as mn14440a.

  default-brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 24
    description: 0 is dark. The default is 9 when the CPU moves the lines, and otherwise 24.

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 180]
    default: 0
    description: At 0 the leads are at the top, with pin 1 at the left.

  noritake,scan-rate-hz:
    minimum: 125
    maximum: 160
    description:
      Frames a second. The greatest rate that works depends on the clock, and
      is at most 138 for an MN14440A on SPI. A higher one is lowered to it. The
      default is 130.

  noritake,format:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [rgb565, xrgb8888, grey8, mono]
    default: rgb565
    description: The framebuffer's format until a program changes it.

  noritake,dither:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]
    description: Whether to dither. The default is 1 for dots that are on or off, and otherwise 0.

  noritake,tone-permille:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 2
    maxItems: 6
    items:
      minimum: 30
      maximum: 970
    description:
      How long each tone between off and fully lit is on, in thousandths of the
      lit time. Each is at least 30 above the one before. The defaults are the
      datasheets' 111, 167, 250, 333, 500 and 750, or for an MN12832L 300 and 600.

  noritake,engine:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [auto, smi, pio, cpu]
    description:
      What moves the lines. With auto it is RP1's PIO on a Pi 5, and
      elsewhere the SMI or, failing that, the CPU. The default is pio on a Pi 5,
      and elsewhere cpu. The SMI needs every line among GPIO 8 to 23, and a pin
      state called gpio.

  pinctrl-names:
    description:
      Either state makes the lines inputs, with BK and CLK pulled up and the rest
      down. The driver selects gpio itself, also whenever the SMI rests.
    items:
      - enum: [default, gpio]

  pinctrl-0: true

  noritake,cpu:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The CPU that runs the scan while it is online. The default is the last.

  noritake,filament-duty-percent:
    minimum: 1
    maximum: 100
    default: 50

  noritake,preheat-ms:
    maximum: 10000
    description:
      From the filament coming on to the high voltage. The default is 400 with
      filament-supply or pwms, and otherwise 0.

  noritake,discharge-ms:
    maximum: 10000
    default: 100
    description: From the high voltage going off to the logic supply.

required:
  - compatible
  - bk-gpios
  - lat-gpios

dependencies:
  vdd1-supply: [vdd2-supply]

allOf:
  - $ref: /schemas/spi/spi-peripheral-props.yaml#
  - if:
      required:
        - reg
    then:
      required:
        - spi-max-frequency
      properties:
        gcp-gpios: false
        clk-gpios: false
        si-gpios: false
        noritake,tone-permille: false
        noritake,cpu: false
        noritake,engine: false
    else:
      required:
        - clk-gpios
        - si-gpios
  - if:
      required:
        - si-gpios
      properties:
        compatible:
          enum:
            - noritake,mn14440a
            - noritake,mn12832l
        si-gpios:
          minItems: 2
          maxItems: 3
    then:
      required:
        - gcp-gpios
  - if:
      properties:
        compatible:
          const: noritake,mn14440a
    then:
      properties:
        spi-max-frequency:
          minimum: 2840000
          maximum: 3300000
        si-gpios:
          oneOf:
            - maxItems: 1
            - minItems: 3
        noritake,tone-permille:
          $ref: /schemas/types.yaml#/definitions/uint32-array
          minItems: 6
          maxItems: 6
  - if:
      properties:
        compatible:
          const: noritake,mn12832l
    then:
      properties:
        spi-max-frequency:
          minimum: 2030000
          maximum: 2400000
        si-gpios:
          minItems: 1
          maxItems: 2
        so3-gpios: false
        noritake,tone-permille:
          $ref: /schemas/types.yaml#/definitions/uint32-array
          minItems: 2
          maxItems: 2
  - if:
      properties:
        compatible:
          const: noritake,mn12864k
    then:
      properties:
        reg: false
        gcp-gpios: false
        si-gpios:
          minItems: 2
          maxItems: 2
        so3-gpios: false
        noritake,scan-rate-hz:
          maximum: 140
        noritake,tone-permille: false

unevaluatedProperties: false

examples:
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@1 {
            compatible = "noritake,mn14440a";
            reg = <1>;
            spi-max-frequency = <3200000>;
            spi-cpol;
            spi-cpha;
            bk-gpios = <&gpio 4 0>;
            lat-gpios = <&gpio 17 0>;
            vdd2-supply = <&boost>;
        };
    };
  - |
    display {
        compatible = "noritake,mn14440a";
        bk-gpios = <&gpio 4 0>;
        lat-gpios = <&gpio 17 0>;
        gcp-gpios = <&gpio 27 0>;
        clk-gpios = <&gpio 22 0>;
        si-gpios = <&gpio 23 0>, <&gpio 24 0>, <&gpio 25 0>;
        noritake,format = "grey8";
    };
