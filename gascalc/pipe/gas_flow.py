"""Steady flow in a level gas line, by ONTP 51-1-85.

Pressures are absolute, in MPa; flows in million m³ a day at 20 °C and 101.325 kPa; lengths in
km; inner diameters in m; roughness in mm; viscosity in Pa·s.
"""

from dataclasses import dataclass

from gascalc.sheet.terms import PI, Term, fraction, lift, sqrt, ten_to


def mean_pressure(start: Term, end: Term) -> Term:
    """Averaged over the length."""
    return fraction(2, 3) * (start + end**2 / (start + end))


def pressure_at(distance: Term, length: Term, start: Term, end: Term) -> Term:
    return sqrt(start**2 - (start**2 - end**2) * (distance / length))


def mass_flow(flow: Term, standard_density: Term) -> Term:
    """kg/s."""
    return flow * ten_to(6) * standard_density / 86400


def capacity(
    *,
    factor: Term,
    start: Term,
    end: Term,
    diameter: Term,
    length: Term,
    friction: Term,
    relative_density: Term,
    z: Term,
    temperature: Term,
) -> Term:
    """The flow of a clean line. The standard's `factor` is 105.087."""
    resistance = friction * relative_density * z * temperature * length
    return factor * sqrt((start**2 - end**2) * diameter**5 / resistance)


@dataclass(frozen=True)
class FlowEquation:
    """The equation of `capacity` with the line's efficiency, solved for each of its parts."""

    factor: Term
    diameter: Term
    relative_density: Term
    friction: Term
    z: Term
    temperature: Term

    def flow(self, start: Term, end: Term, length: Term, efficiency: Term) -> Term:
        return self.factor * self.diameter**2.5 * efficiency * self._drive(start, end, length)

    def efficiency(self, flow: Term, start: Term, end: Term, length: Term) -> Term:
        return flow / (self.factor * self.diameter**2.5 * self._drive(start, end, length))

    def squares_lost(self, flow: Term, length: Term, efficiency: Term | None = None) -> Term:
        """P₁² − P₂². Leave the efficiency out where the friction factor includes it."""
        return self._gas() * flow**2 * length / self._conductance(efficiency)

    def length(self, flow: Term, start: Term, end: Term, efficiency: Term) -> Term:
        return self._conductance(efficiency) * (start**2 - end**2) / (self._gas() * flow**2)

    def _gas(self) -> Term:
        return self.relative_density * self.friction * self.z * self.temperature

    def _drive(self, start: Term, end: Term, length: Term) -> Term:
        return sqrt((start**2 - end**2) / (self._gas() * length))

    def _conductance(self, efficiency: Term | None) -> Term:
        clean = self.factor**2 * self.diameter**5
        return clean if efficiency is None else clean * efficiency**2


def loop_length(length: Term, start: Term, wanted_end: Term, bare_end_squared: Term) -> Term:
    """Of a loop of the line's own diameter. With no loop, P₂² may come out negative."""
    gained = 1 - (start**2 - wanted_end**2) / (start**2 - bare_end_squared)
    return fraction(4, 3) * length * gained


def equivalent_length(length: Term, loop: Term) -> Term:
    """Two equal threads halve the flow, and so lose a quarter as much."""
    return length - 0.75 * loop


def cross_section(diameter: Term) -> Term:
    return PI * diameter**2 / 4


def reynolds(
    flow: Term, relative_density: Term, diameter: Term, viscosity: Term, factor: float = 17.75
) -> Term:
    """The capacity practical's `factor` is 17.76."""
    return factor * flow * relative_density / (diameter * viscosity)


def quadratic_reynolds(diameter: Term, roughness: Term) -> Term:
    """Above this, friction no longer depends on the flow."""
    return 11 * (diameter / _doubled_in_metres(roughness)) ** 1.5


def quadratic_flow(diameter: Term, viscosity: Term, relative_density: Term) -> Term:
    """The flow at `quadratic_reynolds`, for a roughness of 0.03 mm only."""
    return 1.334 * ten_to(6) * diameter**2.5 * (viscosity / relative_density)


def flow_at_reynolds(number: Term, diameter: Term, viscosity: Term, relative_density: Term) -> Term:
    return number * diameter * viscosity / (17.75 * relative_density)


def quadratic_friction(local_factor: Term | None, diameter: Term, roughness: Term) -> Term:
    """`local_factor` allows for valves and bends."""
    return _scaled(local_factor) * (_doubled_in_metres(roughness) / diameter) ** 0.2


def friction(local_factor: Term | None, diameter: Term, roughness: Term, number: Term) -> Term:
    """For any zone of turbulent flow."""
    return _scaled(local_factor) * (158 / number + _doubled_in_metres(roughness) / diameter) ** 0.2


def _scaled(local_factor: Term | None) -> Term:
    return lift(0.067) if local_factor is None else local_factor * 0.067


def _doubled_in_metres(roughness: Term) -> Term:
    return 2 * roughness * ten_to(-3)
