"""An integration for the benchmark only, which measures how late timers run."""

import asyncio
from collections import Counter
from itertools import accumulate

from homeassistant.core import HomeAssistant, ServiceCall, SupportsResponse

# Out of step with 60 frames a second, so that it samples every part of a frame.
_INTERVAL = 0.0373


async def async_setup(hass: HomeAssistant, _config: object) -> bool:
    """Register lag_probe.measure."""

    async def measure(call: ServiceCall) -> dict[str, float]:
        lags: Counter[float] = Counter()
        for _ in range(int(call.data["seconds"] / _INTERVAL)):
            due = hass.loop.time() + _INTERVAL
            await asyncio.sleep(_INTERVAL)
            lags[round((hass.loop.time() - due) * 1000, 1)] += 1
        ranked = zip(sorted(lags), accumulate(lags[lag] for lag in sorted(lags)), strict=True)
        return {"p99": next(lag for lag, seen in ranked if seen >= 0.99 * lags.total())}

    hass.services.async_register("lag_probe", "measure", measure, None, SupportsResponse.ONLY)
    return True
