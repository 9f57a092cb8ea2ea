"""From looks to light levels. Pure numpy: no I/O and no clock."""
