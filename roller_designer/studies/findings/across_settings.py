"""A machine at each of its settings, and the findings of them all."""

from ...core.finding import WARNING, Finding
from ...core.units import UnitSystem
from ...machines.case import Case
from ...machines.setting_edits import setting_names
from ..response.points import working_point
from ..response.sweep import other_settings
from .all_rules import findings

_SITE_TABLES = ("soil", "job")  # a light setting is not meant to do the whole job


def setting_cases(case: Case) -> list[Case]:
    """The case itself, then the same machine switched to each other setting."""
    return [case, *other_settings(case)]


def findings_across_settings(case: Case, units: UnitSystem = UnitSystem.SI) -> list[Finding]:
    """The working setting's findings, and each warning that only another setting has, which names that setting."""
    found = findings(working_point(case), units)
    for index, other in enumerate(other_settings(case), 1):
        warned = {finding.code for finding in found if finding.level == WARNING}
        setting = other.machine.settings[0]
        for finding in findings(working_point(other), units):
            if finding.level == WARNING and finding.code not in warned and finding.table not in _SITE_TABLES:
                key = "other_settings" if finding.key in (setting.key, "frequency") else finding.key
                name = setting_names(case.machine, units)[index]
                found.append(finding._replace(message=f"Set to {name}: {finding.message}", key=key))
    return sorted(found, key=lambda finding: finding.level != WARNING)
