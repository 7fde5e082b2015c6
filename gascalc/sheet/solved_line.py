"""A gas line as a course has solved it: all that it takes to solve it again another way."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from gascalc.sheet.quantities import Quantity

Unknown: TypeAlias = Literal["flow", "start_pressure", "end_pressure", "length", "efficiency"]


@dataclass(frozen=True, slots=True)
class MeanGas:
    """The course's own figures at the line's mean state."""

    pressure: Quantity
    temperature: Quantity
    z: Quantity
    heat_capacity: Quantity
    joule_thomson: Quantity | None  # None in a method that leaves the effect out


@dataclass(frozen=True, slots=True)
class SolvedLine:
    """Each quantity may be in any unit of its kind. Pressures are absolute."""

    unknown: Unknown  # the course's main result
    gas: Quantity | dict[str, float]  # its relative density, or its mole per cents by formula
    mean: MeanGas
    flow: Quantity
    start_pressure: Quantity
    end_pressure: Quantity
    start_temperature: Quantity
    end_temperature: Quantity  # as worked out, not as measured
    soil_temperature: Quantity
    length: Quantity
    diameter: Quantity
    outer_diameter: Quantity
    friction: Quantity
    efficiency: Quantity | None  # None where the friction factor includes it
    heat_transfer: Quantity
    loop: Quantity | None = None  # a second thread of the same pipe, at the end
