"""What a frame's site comes to: its criteria, each derived load, and what is left out."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ...engine.base.display import Units, trimmed
from ...engine.base.messages import listed
from ...engine.model import WINDS, Post
from ...engine.site import snow, wind
from ...engine.spec.project import read_edition
from ..result import CheckedMember, SiteLoad, SiteLoads
from ..settings.model_settings import Settings
from ..settings.site import LONGEST_HOUSE, Site
from .exposure import overhangs
from .planes import Planes
from .unframed import Unframed
from .weather import UNKNOWN_PITCH, Weather

_ROOF_LIVE = 20.0  # psf
_STUD = 8.0, 16 / 12  # ft: the height and spacing that the wall's wind is worked for, with no studs


class Findings(NamedTuple):
    loads: SiteLoads | None = None
    not_checked: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


def findings(
    settings: Settings, planes: Planes, unframed: Unframed, members: Mapping[str, CheckedMember]
) -> Findings:
    site, units = settings.site, settings.project.display
    if site is None:
        return Findings(not_checked=tuple(_collar_ties(members)))
    named: dict[str, list[Weather]] = defaultdict(list)
    for plane in planes.planes:
        for cover in (planes.areas[key].cover for key in plane.members):
            named[plane.name] += filter(None, (cover.weather, cover.sky))
    for name, weather in unframed.weathers:
        named[name].append(weather)
    every = [weather for found in named.values() for weather in found]
    height = planes.exposure.height if planes.exposure else 0.0
    worked = (*_snow(named, units), *_wind(named, units), *_walls(site, height, members, units))
    loads = SiteLoads(
        tuple(_rows(site, settings, every, height)), worked, tuple(_notes(site, every, units))
    )
    eaves = any(
        overhangs(planes.tributaries.lines[key])
        for key, area in planes.areas.items()
        if area.cover.weather
    )
    left_out = _not_checked(site, every, eaves or bool(unframed.weathers))
    return Findings(
        loads, (*left_out, *_collar_ties(members)), tuple(_warnings(site, settings, every))
    )


def _pitch(weather: Weather, units: Units) -> str:
    if weather.slope is None:
        return "pitch not drawn"
    kind = "open deck" if weather.deck else f"slope {trimmed(weather.slope, 1)}°"
    return f"{kind}, {units.length(weather.run * 12)} from eave to ridge" if weather.side else kind


def _together(found: Mapping[SiteLoad, list[str]]) -> Iterator[SiteLoad]:
    """Planes whose loads are worked alike share the working."""
    for load, names in found.items():
        names = list(dict.fromkeys(names))
        where = listed(names, "and") if len(names) < 5 else f"{names[0]} and {len(names) - 1} more"
        yield SiteLoad(f"{load.title}: {where}", load.steps, load.note)


def _snow(named: Mapping[str, Sequence[Weather]], units: Units) -> Iterator[SiteLoad]:
    even, moved, drifts = (defaultdict[SiteLoad, list[str]](list) for _ in range(3))
    for name, found in named.items():
        snowy = [weather for weather in dict.fromkeys(found) if weather.snows]
        greatest: dict[tuple[object, bool], tuple[float, SiteLoad]] = {}
        for weather in snowy:
            uniform, shape = weather.uniform, _pitch(weather, units).capitalize()
            note = f"{shape}. Of the even loads, {uniform.name} governs."
            even[SiteLoad("Snow", uniform.steps, note)].append(name)
            if heaped := weather.unbalanced:
                which = (
                    "framing other than simple rafters up to 20 ft"
                    if heaped.surcharge
                    else "simple rafters"
                )
                note = f"{shape}. For {which}. Each side is taken as leeward in turn."
                if weather.slope is None:
                    note += f" It is worked at a slope of {UNKNOWN_PITCH:.1f}°."
                moved[SiteLoad("Unbalanced snow", heaped.steps, note)].append(name)
            for wall, leeward in ((wall, each) for wall in weather.walls for each in (True, False)):
                drift, place = weather.drift(wall, leeward), (wall.away, leeward)
                if drift and drift.peak * drift.width > greatest.get(place, (0.0,))[0]:
                    note = "A triangle on the balanced snow, where the step makes it greatest."
                    note += "" if wall.drawn else " The wall behind the ledger is not drawn."
                    title = "Leeward drift" if leeward else "Windward drift"
                    greatest[place] = drift.peak * drift.width, SiteLoad(title, drift.steps, note)
        for _, load in greatest.values():
            drifts[load].append(name)
    for each in (even, moved, drifts):
        yield from _together(each)


def _wind(named: Mapping[str, Sequence[Weather]], units: Units) -> Iterator[SiteLoad]:
    loads: dict[SiteLoad, list[str]] = defaultdict(list)
    for name, found in named.items():
        windy = Counter(
            each._replace(side=None, walls=(), eaves=()) for each in found if each.winds
        )
        for weather, _ in windy.most_common(1):
            note = f"{_pitch(weather, units).capitalize()}. Worked for its most usual member."
            if any(each.eaves for each in found):
                more = units.area_load(weather.under_eaves.inward / 144)
                note += f" Overhangs are lifted by the wall's pressure too: W = {more}."
            for pressures in dict.fromkeys(weather.pressures):
                loads[SiteLoad("Wind", pressures.steps, note)].append(name)
    return _together(loads)


def _walls(
    site: Site, height: float, members: Mapping[str, CheckedMember], units: Units
) -> Iterator[SiteLoad]:
    posts = (each.named.result.member for each in members.values())
    sizes = Counter(
        (round(post.length, 2), round(load.area[1], 2))
        for post in posts
        if isinstance(post, Post)
        for load in post.lateral
        if load.area
    )
    tall, wide = sizes.most_common(1)[0][0] if sizes else (_STUD[0] * 12, _STUD[1] * 12)
    if found := site.wall_wind(wind.effective_area(tall, wide), height):
        which = "the most usual exterior stud" if sizes else "a stud, though none takes wind here"
        note = (
            f"Worked for {which}: {units.length(tall)} tall, {units.dimension(wide)} apart. "
            "The greater pressure acts either way."
        )
        yield SiteLoad("Wind: exterior walls", found.steps, note)


def _rows(
    site: Site, settings: Settings, every: Sequence[Weather], height: float
) -> Iterator[tuple[str, str]]:
    units = settings.project.display

    def factor(name: str, value: float, given: object) -> str:
        return f"{name} {trimmed(value, 2)}{'' if given else ' (assumed)'}"

    if site.ground_snow is not None:
        climate, text = site.snow(), units.area_load(site.ground_snow)
        factors = [factor("Ce", climate.Ce, site.Ce), factor("Ct", climate.Ct, site.Ct)]
        if climate.is_22:
            text += " at strength level" if climate.strength else " at ASD level"
            text += "" if site.snow_level else " (assumed)"
            factors.append(factor("winter wind", climate.W2, site.winter_wind))
        yield "Ground snow", f"{text}; {', '.join(factors)}; risk category {site.risk_category}"
        for label, deck in (("Roof snow", False), ("Deck snow", True)):
            loads = [each.uniform.greatest for each in every if each.snows and each.deck == deck]
            if loads:
                yield label, _range(loads, units) + _moved(every, deck)
    if site.wind_speed is not None:
        speed = f"{site.wind_speed:.0f} mph"
        speed = f"{site.wind_speed * 0.44704:.0f} m/s ({speed})" if units.si else speed
        exposure = f"exposure {site.exposure or 'D (assumed)'}"
        tall = units.length(round(height)) + ("" if site.mean_roof_height else " (assumed)")
        yield "Wind", f"{speed} ultimate, {exposure}, mean roof height {tall}"
    if site.soil is not None:
        yield "Soil bearing", units.quantity(site.soil * 144, "psf", 0, True)


def _range(loads: Sequence[float], units: Units) -> str:
    return " to ".join(dict.fromkeys(units.area_load(x / 144) for x in (min(loads), max(loads))))


def _moved(every: Sequence[Weather], deck: bool) -> str:
    found = [each for each in dict.fromkeys(every) if each.deck == deck]
    drifts = any(e.drift(w, side) for e in found for w in e.walls for side in (True, False))
    kinds = ["unbalanced snow"] * any(each.unbalanced for each in found) + ["drifts"] * drifts
    return f" (ASD), and {listed(kinds, 'and')}" if kinds else " (ASD)"


def _notes(site: Site, every: Sequence[Weather], units: Units) -> Iterator[str]:
    code, climate = site.load_code, site.snow()
    if site.code and code.family == "IRC":
        yield f"The {code} is taken with the standards of the IBC {code.year}."
    if site.code and code.year >= 2024:
        yield f"The {code} calls up NDS 2024, which is not covered."
    if site.code or site.has_loads:
        yield f"Loads are combined by ASCE {code.asce7} (2.4.1), for allowable stress design."
    if site.ground_snow is not None:
        if code.asce7 == "7-10":
            yield "Snow is worked by the equations of ASCE 7-16, the nearest edition covered."
        if climate.strength:
            yield (
                "The combinations take 0.7S of strength-level snow, and 0.525S beside 0.75L. Each "
                "member's S has that 0.7 in it already. An S that you typed is used as it is."
            )
        elif climate.is_22:
            yield "The ground snow load is taken as at ASD level, so the 0.7 on S is not applied."
        yield (
            "No roof is taken as slippery. Every roof over walls has the same Ct, so an unheated "
            "garage needs 1.2 for the site, or an S of its own. An open deck has at least 1.2."
        )
        if any(each.porch and each.snows for each in every):
            how = "heated" if site.heated_porch else "unheated, with a Ct of at least 1.2"
            said = "" if site.heated_porch is None else ", as you said"
            yield f"A roof that is over no walled room is taken as {how}{said}."
        if site.upper_roof is None and any(w.upper is None for e in every for w in e.walls):
            length = units.length(LONGEST_HOUSE)
            yield f"A higher roof that is not drawn is taken as {length} long, for its drift."
    if site.wind_speed is not None:
        tables = f"the IRC {code.pressure_table}'s table for components and cladding"
        if code.pressure_table != code.year or code.family != "IRC":
            tables += f", the nearest to the {code}"
        if code.height_table != code.pressure_table:
            tables += f", with the height factors of the IRC {code.height_table}"
        yield (
            f"Wind is from {tables}. Its worst zone acts all over, and reaches the members below. "
            "The table is at ASD level, so W is its pressure over 0.6. On a roof, W presses down "
            "and W2 lifts."
        )
        if any(each.winds and (each.slope or 0.0) > wind.STEEPEST for each in every):
            yield "A roof that is steeper than the table's 45° takes its steepest row."


def _not_checked(site: Site, every: Sequence[Weather], eaves: bool) -> Iterator[str]:
    snowy = [each for each in every if each.snows and site.ground_snow]
    if snowy and eaves:
        yield "Ice dams and icicles on the eaves (ASCE 7, Section 7.4.5)."
    if any(each.walls for each in snowy):
        yield "Snow that slides off a higher roof onto a roof or a deck (ASCE 7, Section 7.9)."
    if snowy:
        yield "Snow drifts in valleys, at chimneys and rooftop equipment, and from other buildings."
    if any(each.slope is None for each in snowy):
        yield "Snow drifts on a roof that is not drawn."
    if any(not each.deck and each.slope is not None and each.slope < 2.38 for each in every):
        yield "Rain that ponds on a flat roof (ASCE 7, Section 7.11 and Chapter 8)."
    if site.wind_speed is not None:
        yield "The lateral system: shear walls, diaphragms, bracing, sliding and overturning."
        yield (
            "Wind on open or partly enclosed buildings, such as porches, and its speed-up on "
            "hills. The pressures are those of an enclosed building on level ground."
        )
        if eaves and site.load_code.year < 2024 and any(each.winds for each in every):
            yield "The added uplift of wind under roof overhangs."
    elif site.code or site.has_loads:
        yield "Wind from the site: no wind speed is given."
    if site.ground_snow is None and (site.code or site.has_loads):
        yield "Snow from the site: no ground snow load is given."
    if site.code or site.has_loads:
        yield "Earthquake and flood loads, and the code's concentrated live loads."


def _collar_ties(members: Mapping[str, CheckedMember]) -> Iterator[str]:
    """Wind that is typed pulls on them as the site's does."""
    if ties := {key for key, each in members.items() if each.piece.role == "tie"}:
        rafters = [each for each in members.values() if each.piece.role == "rafter"]
        ties -= {key for each in rafters if each.piece.lean for key in each.piece.lean.ties}
        beams = (beam for each in rafters if (beam := each.named.result.member))
        if ties and any(case in beam.cases for beam in beams for case in WINDS):
            yield "The pull of wind uplift on collar ties, and on their nails."


def _warnings(site: Site, settings: Settings, every: Sequence[Weather]) -> Iterator[str]:
    units, code = settings.project.display, site.load_code
    if site.code is None and site.has_loads:
        yield f"No building code is chosen, so the site's loads are worked to the {code}."
    typed = [keys.get("edition") for keys in (settings.defaults, *settings.roles.values())]
    editions = {settings.project.edition, *(read_edition(each) for each in typed if each)}
    for edition in sorted(editions - {code.edition}) if site.code else ():
        yield (
            f"The {code} takes members to NDS {code.edition}, but NDS {edition} was chosen, and "
            "is used."
        )
    if site.snow_level == "strength" and code.year < 2024:
        yield (
            f"Ground snow at strength level belongs to the 2024 codes. Under the {code} it is "
            "used in full."
        )
    roofs = [e for e in (*settings.use_loads.values(), *settings.area_loads) if e.use == "roof"]
    flat = snow.uniform(site.snow(), 0.0, 1.0).balanced / 144
    for load in roofs:
        own = dict(load.values)
        if site.ground_snow is not None and "S" in own:
            lower = own["S"] < flat - 1e-9
            yield (
                f'The roof load "{load.name}" has its own snow of {units.area_load(own["S"])}, '
                "which replaces the site's, and is neither unbalanced nor drifted."
                + (f" The site gives {units.area_load(flat)} on a flat roof." if lower else "")
            )
        if site.wind_speed is not None and "W" in own:
            lifts = min(own["W"], own.get("W2", 0.0)) < 0
            yield (
                f'The roof load "{load.name}" has its own wind, which replaces the site\'s.'
                + ("" if lifts else " It has no uplift.")
            )
    if site.has_loads and roofs and not any("Lr" in dict(load.values) for load in roofs):
        light = any(e.snows and e.uniform.greatest < _ROOF_LIVE for e in every if not e.deck)
        if light or (site.ground_snow is None and not any("S" in dict(e.values) for e in roofs)):
            yield "No roof live load is given. The code asks for one, and it may govern here."
