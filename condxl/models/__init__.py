"""One file a physical topic: pure functions on arrays, in SI, with no I/O."""
