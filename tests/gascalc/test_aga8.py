"""AGA8 against NIST's figures, and the other gas formulas against AGA8 and handbooks."""

import pytest

from gascalc.gas import aga8, sto, water
from gascalc.sheet.terms import lift

GULF_COAST = {
    "CH4": 96.5222, "N2": 0.2595, "CO2": 0.5956, "C2H6": 1.8186, "C3H8": 0.4596,
    "iC4H10": 0.0977, "nC4H10": 0.1007, "iC5H12": 0.0473, "nC5H12": 0.0324, "nC6H14": 0.0664,
}  # fmt: skip
# The gas of the check values that come with NIST's AGA8 code.
CHECK_GAS = {
    "CH4": 77.824, "N2": 2, "CO2": 6, "C2H6": 8, "C3H8": 3, "iC4H10": 0.15, "nC4H10": 0.3,
    "iC5H12": 0.05, "nC5H12": 0.165, "nC6H14": 0.215, "H2": 0.4, "O2": 0.5, "CO": 0.2,
    "H2O": 0.01, "H2S": 0.25, "He": 0.7,
}  # fmt: skip
NOT_IN_THE_FORM = {
    "heptane": 0.088,
    "octane": 0.024,
    "nonane": 0.015,
    "decane": 0.009,
    "argon": 0.1,
}


def test_the_gulf_coast_gas():
    assert aga8.Mixture(GULF_COAST).state(6, 293.15).z == pytest.approx(0.885078, abs=5e-7)


def test_nists_check_values_for_every_component_and_unit(monkeypatch):
    monkeypatch.setattr(aga8, "HOTTEST", 400)
    for name in NOT_IN_THE_FORM:
        monkeypatch.setitem(aga8._NAMES, name, name)
    molar_mass = 20.54333051
    published = (
        1.173801364147326,
        12.80792403648801 * molar_mass,  # from mol/l
        58.54617672380667 / molar_mass,  # from J/(mol·K)
        7.432969304794577e-05 * 1000,  # from K/kPa
    )
    state = aga8.Mixture(CHECK_GAS | NOT_IN_THE_FORM).state(50, 400)
    assert state == pytest.approx(published, rel=1e-7)


@pytest.mark.parametrize(
    ("shares", "pressure", "temperature"),
    [
        (GULF_COAST, 6, 224),
        (GULF_COAST, 6, 351),
        (GULF_COAST, 66, 300),
        ({"CH4": 49, "N2": 51}, 1, 300),
        ({"CH4": 55, "C3H8": 45}, 8, 260),
        ({"CH4": 55, "nC6H14": 45}, 2, 260),
    ],
)
def test_outside_its_range_it_gives_no_figure(shares, pressure, temperature):
    with pytest.raises(aga8.OutOfRange):
        aga8.Mixture(shares).state(pressure, temperature)


@pytest.mark.parametrize(("pressure", "temperature"), [(4, 278), (5.5, 290), (7.4, 305)])
def test_sto_is_near_aga8_for_methane(pressure, temperature):
    exact = aga8.Mixture({"CH4": 100}).state(pressure, temperature)
    p, t = lift(pressure / 4.599), lift(temperature / 190.56)
    z = sto.compressibility(p, sto.compressibility_coefficients(t))
    capacity = sto.heat_capacity(p, sto.heat_capacity_coefficients(t), lift(518.3))
    throttling = sto.joule_thomson(p, sto.joule_thomson_coefficients(t))
    assert [z.value, capacity.value, throttling.value] == pytest.approx(
        [exact.z, exact.heat_capacity, exact.joule_thomson], rel=0.02
    )


@pytest.mark.parametrize(("celsius", "kpa"), [(0.01, 0.61166), (20, 2.3393), (50, 12.352)])
def test_bucks_formula_against_steam_tables(celsius, kpa):
    assert water.vapour_pressure(lift(celsius)).value == pytest.approx(kpa, rel=1e-3)


@pytest.mark.parametrize("pressure", [0.1, 5, 15])
@pytest.mark.parametrize("celsius", [-80, -5, 0, 60])
def test_the_dew_point_undoes_the_water_content(pressure, celsius):
    moisture = water.saturated_moisture(lift(pressure), lift(celsius))
    assert water.dew_point(lift(pressure), moisture).value == pytest.approx(celsius, abs=1e-6)
