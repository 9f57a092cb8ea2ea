"""Bytes and timing of chips and wire protocols. Pure: no I/O."""
