"""The `condxl` command: parse, call, print."""

from condxl.cli.app import main

__all__ = ["main"]
