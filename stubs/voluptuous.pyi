from probatio import *  # noqa: F403  # Home Assistant serves voluptuous through probatio.
