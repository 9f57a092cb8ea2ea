"""Any mix of commands, fades, effects, reloads and replugs ends with wire and state agreeing."""

import asyncio

from hypothesis import settings, strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, rule, run_state_machine_as_test

from custom_components.pixelwire.engine import writer
from tests.home import until

PIXELS = {"light.left": slice(0, 2), "light.right": slice(2, 4)}
lights = st.sampled_from(["light.desk", *PIXELS])
fades = st.sampled_from([0, 0.3, 5])
colors = st.tuples(st.just(255), st.integers(0, 255), st.integers(0, 255))
effects = st.sampled_from(["rainbow", "wave", "sunrise", "stripes"])


async def test_wire_and_state_agree(home, port, clock, monkeypatch):
    monkeypatch.setattr(writer, "_RETRY_TIME", 0.005)
    fields = {"pixels": 4, "gamma": 1, "max_fps": 240, "advanced": {"start_delay": 0}}
    entry = await home.output("tpm2", device=port.path, **fields)
    for name, start in (("Left", 1), ("Right", 3)):
        await home.part(entry, name, start=start, length=2)
    loop = asyncio.get_running_loop()

    def run(coroutine):
        asyncio.run_coroutine_threadsafe(coroutine, loop).result()

    def agrees(light):
        shown, state = list(port.last[4:-1][PIXELS[light].start * 3 :][:6]), home.attributes(light)
        if home.state(light) == "off":
            return not any(shown)
        if state["effect"] != "off":
            return 0 < max(shown) <= state["brightness"]
        return shown == [round(v * state["brightness"] / 255) for v in state["rgb_color"]] * 2

    async def replug():
        port.unplug()
        await home.effect("fire", duration=1)  # Something to send, so that the loss shows.
        await until(home.state, "unavailable")
        port.plug()
        await until(lambda: home.state() != "unavailable")

    async def settle():
        clock.advance(10)
        await until(lambda: [agrees(light) for light in PIXELS], [True, True])
        assert (home.state() == "on") == ("on" in map(home.state, PIXELS))

    class Household(RuleBasedStateMachine):
        @initialize()
        def reset(self):
            run(home.on(rgb_color=(255, 255, 255), effect="off", brightness=255))

        @rule(light=lights, brightness=st.integers(1, 255), fade=fades)
        def dim(self, light, brightness, fade):
            run(home.on(light, brightness=brightness, transition=fade))

        @rule(light=lights, color=colors, fade=fades)
        def colour(self, light, color, fade):
            run(home.on(light, rgb_color=color, transition=fade))

        @rule(light=lights, action=st.sampled_from(["turn_off", "toggle", "turn_on"]), fade=fades)
        def switch(self, light, action, fade):
            run(home.call(f"light.{action}", light, transition=fade))

        @rule(light=lights, effect=effects, overlay=st.booleans())
        def effect(self, light, effect, overlay):
            run(home.effect(effect, light, **({"duration": 3} if overlay else {})))

        @rule(seconds=st.sampled_from([0.1, 1, 700]))
        def wait(self, seconds):
            clock.advance(seconds)

        @rule()
        def reload(self):
            run(home.reload(entry))

        @rule()
        def replug(self):
            run(replug())

        @rule()
        def look(self):
            run(settle())

        def teardown(self):
            run(settle())

    quick = settings(max_examples=30, stateful_step_count=20)
    await asyncio.to_thread(run_state_machine_as_test, Household, settings=quick)
