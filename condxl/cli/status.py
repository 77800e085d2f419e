"""Exit statuses other than success."""

SOME_FAILED = 1
NOTHING_DONE = 2
