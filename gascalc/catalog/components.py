"""The components of natural gas."""

from typing import NamedTuple

from gascalc.catalog.tables import read_table


class Component(NamedTuple):
    molar_mass: float
    critical_pressure: float  # MPa
    critical_temperature: float  # K
    heating_value: float  # lower, MJ/m³ at 20 °C


_COLUMNS = ("molar_mass", "critical_pressure_mpa", "critical_temperature_k", "heating_value_mj_m3")

COMPONENTS = {
    row["formula"]: Component(*(float(row[column]) for column in _COLUMNS))
    for row in read_table("components")
}
