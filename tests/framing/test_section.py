import pytest
from support.framing import joist, read

from BeamWorkbench.engine.base.errors import OutOfScopeError
from BeamWorkbench.engine.materials.catalog import Catalog
from BeamWorkbench.framing.settings.section import design_section

SAWN, LVL = "Douglas Fir-Larch No.2", "Versa-Lam 2.1E 3100"


def section_of(drawn, material=SAWN, **options):
    return design_section(read([joist(size=drawn)])["joist"], Catalog().find(material), **options)


@pytest.mark.parametrize(
    ("drawn", "checked", "nominal", "said"),
    [
        ((1.5, 9.25), (1.5, 9.25), (2, 10), ""),
        ((38 / 25.4, 235 / 25.4), (1.5, 9.25), (2, 10), ""),
        ((2, 10), (1.5, 9.25), (2, 10), "dressed 2x10"),
        ((6, 8), (5.5, 7.5), (6, 8), "dressed 6x8"),
        ((1.5, 4), (1.5, 3.5), (2, 4), "dressed 2x4"),
        ((45 / 25.4, 145 / 25.4), (1.5, 5.5), (2, 6), "dressed 2x6"),
        ((1.5, 9), (1.5, 9), (2, 10), "short of"),
        ((2, 9), (1.5, 9), (2, 10), "short of"),
        ((10, 2), (9.25, 1.5), (2, 10), "dressed 2x10"),
    ],
)
def test_sawn_lumber_is_checked_at_no_more_than_its_dressed_size(drawn, checked, nominal, said):
    section, notes = section_of(drawn)
    assert ((section.b, section.d), section.nominal) == (checked, nominal)
    assert said in notes[0] if said else not notes


def test_rough_sawn_lumber_is_checked_as_drawn():
    section, notes = section_of((2, 10), rough=True)
    assert (section.b, section.d, section.nominal) == (2, 10, (2, 10)) and "rough" in notes[0]


@pytest.mark.parametrize(
    "drawn", [(1.75, 11.875), (1.75, 9.25), (2.5, 14), (3.5, 9.5), (5.125, 12)]
)
def test_an_engineered_size_is_not_taken_for_sawn_lumber(drawn):
    with pytest.raises(OutOfScopeError, match="Name its material"):
        section_of(drawn)


@pytest.mark.parametrize("drawn", [(1.75, 11.875), (44 / 25.4, 302 / 25.4)])
def test_once_named_it_is_checked_at_its_stock_size(drawn):
    section, notes = section_of(drawn, LVL)
    assert (section.b, section.d, notes) == (1.75, 11.875, ())
