blueprint:
  name: Pixelwire wake-up sunrise
  description: Lights go from a red glow to daylight, and stay on.
  domain: automation
  input:
    lights:
      name: Lights
      selector:
        target:
          entity: {integration: pixelwire, domain: light}
    start:
      name: Start at
      selector:
        time:
    minutes:
      name: Length
      default: 30
      selector:
        number: {min: 1, max: 120, unit_of_measurement: min}
    days:
      name: Days
      default: [mon, tue, wed, thu, fri]
      selector:
        select:
          multiple: true
          options:
            - {value: mon, label: Monday}
            - {value: tue, label: Tuesday}
            - {value: wed, label: Wednesday}
            - {value: thu, label: Thursday}
            - {value: fri, label: Friday}
            - {value: sat, label: Saturday}
            - {value: sun, label: Sunday}

variables:
  minutes: !input minutes

triggers:
  - trigger: time
    at: !input start

conditions:
  - condition: time
    weekday: !input days

actions:
  - action: pixelwire.start_effect
    target: !input lights
    data:
      effect: sunrise
      # Ten minutes at speed 50, and every 12.5 less doubles that.
      speed: "{{ (50 + 12.5 * log(10 / minutes, 2)) | round(3) }}"
      intensity: 50
      palette: auto
      brightness: 255
