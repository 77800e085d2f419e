"""The range that a correlation was fitted to, as data that code can check."""

from dataclasses import dataclass

from condxl.arrays import FloatArray
from condxl.errors import Finding


@dataclass(frozen=True)
class FittedRange:
    """`basis` completes the sentence "… is outside low to high, …"."""

    quantity: str
    low: float
    high: float
    basis: str
    unit: str = ""

    @property
    def span(self) -> str:
        return f"{self.low:.5g} to {self.high:.5g} {self.unit}".rstrip()

    def check(self, value: FloatArray) -> Finding:
        return Finding(
            (value < self.low) | (value > self.high),
            "{} = {:.5g}{} is outside {}, {}.",
            (self.quantity, value, f" {self.unit}".rstrip(), self.span, self.basis),
        )
