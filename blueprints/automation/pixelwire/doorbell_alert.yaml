blueprint:
  name: Pixelwire doorbell alert
  description: Lights pulse when the bell rings, then go back to what they were doing.
  domain: automation
  input:
    doorbell:
      name: Doorbell
      selector:
        entity:
          filter:
            - domain: [binary_sensor, event, input_button]
    lights:
      name: Lights
      selector:
        target:
          entity: {integration: pixelwire, domain: light}
    color:
      name: Colour
      default: [0, 120, 255]
      selector:
        color_rgb:
    seconds:
      name: Length
      default: 10
      selector:
        number: {min: 1, max: 120, unit_of_measurement: s}

triggers:
  # An event's state is the time of the last ring. A bell that comes back online has not rung.
  - trigger: state
    entity_id: !input doorbell
    not_from: [unavailable]
    not_to: [unavailable, unknown, "off"]

conditions:
  - "{{ trigger.from_state is not none and trigger.to_state is not none }}"

actions:
  - action: pixelwire.start_effect
    target: !input lights
    data:
      effect: alert
      rgb_color: !input color
      duration: !input seconds
      speed: 50
      intensity: 50
      brightness: 255
