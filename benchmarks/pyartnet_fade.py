"""The peer's side of the fade: run as a process of its own, with a port and a duration."""

import asyncio
import sys

from pyartnet import ArtNetNode


async def _fade(port: int, seconds: int) -> None:
    async with ArtNetNode.create("127.0.0.1", port, max_fps=44) as node:
        universe = node.add_universe(0)
        lights = [universe.add_channel(1 + 4 * number, 4) for number in range(128)]
        for light in lights:
            light.set_fade([255, 200, 150, 100], seconds * 1000)
        print("fading", flush=True)
        await node


if __name__ == "__main__":
    asyncio.run(_fade(*map(int, sys.argv[1:])))
