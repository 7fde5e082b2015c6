"""What every part of the design starts from, and how the parts report."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from gascalc.courses.composition import Gas
from gascalc.courses.gas_design.choices import StationChoices
from gascalc.courses.gas_design.coefficients import INLET_LOSS, OUTLET_LOSS, Coefficients
from gascalc.courses.gas_design.inputs import DesignInputs, Site
from gascalc.sheet.quantities import Quantity, constant
from gascalc.sheet.sheet import Sheet
from gascalc.sheet.text import Text, _

# ONTP 51-1-85: the losses at a station's inlet and outlet, MPa, in each class of pressure.
_LOSSES = {5.5: (0.08, 0.07), 7.45: (0.12, 0.11)}


class Stream(NamedTuple):
    pressure: Quantity
    temperature: Quantity


def pressure_class(pressure_mpa: float) -> float:
    """56 kgf/cm² is the lower class whether it is called 5.5 or 5.6 MPa."""
    return 5.5 if pressure_mpa <= 5.6 else 7.45


@dataclass(frozen=True)
class Design:
    inputs: DesignInputs
    gas: Gas
    flow: Quantity
    pressure: Quantity  # the working one, absolute
    inlet: Stream  # of the head station

    @property
    def fixed(self) -> Coefficients:
        return self.inputs.coefficients

    @property
    def inlet_loss(self) -> Quantity:
        return self.fixed.inlet_loss or constant(
            INLET_LOSS, _LOSSES[pressure_class(self.pressure.value)][0]
        )

    @property
    def outlet_loss(self) -> Quantity:
        return self.fixed.outlet_loss or constant(
            OUTLET_LOSS, _LOSSES[pressure_class(self.pressure.value)][1]
        )


@dataclass(frozen=True)
class Station:
    key: str  # before the keys of its results and checks
    name: Text  # short, as in a heading
    site: Site
    choices: StationChoices

    def publish(self, sheet: Sheet, *quantities: Quantity) -> None:
        for quantity in quantities:
            variable = quantity.variable
            label = _("{label} ({station})", label=variable.label, station=self.name)
            sheet.publish(
                quantity.named(replace(variable, key=f"{self.key}_{variable.key}", label=label))
            )

    def check(self, sheet: Sheet, key: str, passed: bool, text: Text) -> None:
        """A failure is read among the warnings too, so it says which station it is about."""
        said = text if passed else _("{station}: {text}", station=self.name, text=text)
        sheet.check(f"{self.key}_{key}", passed, said)
