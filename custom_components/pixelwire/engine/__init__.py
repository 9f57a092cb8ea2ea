"""The shared clock, a render task for each output, and its writer thread."""
