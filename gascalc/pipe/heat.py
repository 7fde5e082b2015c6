"""Temperature of the gas in a buried line: Shukhov's law with the Joule–Thomson term."""

from dataclasses import dataclass

from gascalc.sheet.terms import PI, Term, exp, fraction, log, ten_to


def guessed_mean_temperature(start: Term, end: Term) -> Term:
    """Gas cools fastest at the start, so the end weighs more."""
    return fraction(1, 3) * start + fraction(2, 3) * end


def decay(
    heat_transfer: Term, outer_diameter: Term, length: Term, mass_flow: Term, specific_heat: Term
) -> Term:
    """Shukhov's number al, from W/(m²·K), m, km, kg/s and kJ/(kg·K): the two 10³ cancel."""
    return heat_transfer * PI * outer_diameter * length / (mass_flow * specific_heat)


def decay_rate(
    heat_transfer: Term,
    outer_diameter: Term,
    flow: Term,
    relative_density: Term,
    specific_heat: Term,
) -> Term:
    """Shukhov's a, 1/km, from million m³ a day and either m with kJ/(kg·K), or mm with J/(kg·K)."""
    return 0.225 * (heat_transfer * outer_diameter / (flow * relative_density * specific_heat))


def measured_decay(soil: Term, start: Term, end: Term) -> Term:
    """Shukhov's number that the measured temperatures give, by heat exchange alone."""
    return log((start - soil) / (end - soil))


def measured_heat_transfer(
    whole_decay: Term,
    outer_diameter_mm: Term,
    length: Term,
    flow: Term,
    relative_density: Term,
    specific_heat: Term,
) -> Term:
    """The diagnostics paper's (16). It rounds the 0.225 of `decay_rate` the other way."""
    carried = flow * ten_to(3) * relative_density * specific_heat
    return whole_decay * (carried / (0.2255 * outer_diameter_mm * length))


def heat_transfer_at_rate(
    rate: Term, outer_diameter: Term, flow: Term, relative_density: Term, specific_heat: Term
) -> Term:
    """`decay_rate`, solved for the heat transfer."""
    return rate * flow * relative_density * specific_heat / (0.225 * outer_diameter)


def temperature_after(soil: Term, start: Term, whole_decay: Term) -> Term:
    """By heat exchange alone."""
    return soil + (start - soil) * exp(-whole_decay)


def mean_temperature_between(soil: Term, start: Term, end: Term, whole_decay: Term) -> Term:
    """By heat exchange alone."""
    return soil + (start - end) / whole_decay


def mean_temperature_over(soil: Term, start: Term, whole_decay: Term) -> Term:
    """The same as `mean_temperature_between`, with no difference of nearly equal numbers."""
    return soil + (start - soil) / whole_decay * (1 - exp(-whole_decay))


def decay_at(distance: Term, length: Term, whole_decay: Term) -> Term:
    return whole_decay * (distance / length)


@dataclass(frozen=True)
class Cooling:
    """What the temperatures of one regime depend on. Pressures are in MPa, Di in K/MPa."""

    soil: Term
    start: Term
    start_pressure: Term
    end_pressure: Term
    mean_pressure: Term
    joule_thomson: Term
    decay: Term

    def temperature(self, decay_so_far: Term) -> Term:
        exchanged = temperature_after(self.soil, self.start, decay_so_far)
        return exchanged - self._throttling() * (1 - exp(-decay_so_far))

    def mean_temperature(self) -> Term:
        lost = 1 - exp(-self.decay)
        exchanged = mean_temperature_over(self.soil, self.start, self.decay)
        return exchanged - self._throttling() * (1 - lost / self.decay)

    def _throttling(self) -> Term:
        squares = self.start_pressure**2 - self.end_pressure**2
        return self.joule_thomson * (squares / (2 * self.decay * self.mean_pressure))
