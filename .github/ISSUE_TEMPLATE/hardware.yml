name: Result from real hardware
description: Tell us that a display works, or that it does not.
body:
  - type: input
    attributes:
      label: Module
      description: Its part number, and the marking of its controller if you can see it.
    validations:
      required: true
  - type: dropdown
    attributes:
      label: Result
      options: [It works, It works in part, It does not work]
    validations:
      required: true
  - type: textarea
    attributes:
      label: Board and wiring
      description: The board, the HAL, the bus, the supply voltage and any level shifter.
    validations:
      required: true
  - type: textarea
    attributes:
      label: Code
      description: The commit that you used, and the code that builds the driver.
      render: rust
  - type: textarea
    attributes:
      label: What the panel shows
      description: A photo helps. If the picture is wrong, so does a recording from power-on, with the output of `lcdgen trace`.
