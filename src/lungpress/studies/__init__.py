"""A folder for each study, with the same three files. No study imports another.

- `settings.py`: `SECTIONS` gives the type of each section of the parameters that the study owns. An optional
  `disagreements(settings)` yields a message for each that does not fit the others.
- `run.py`: a function for each stage, which takes a `Workspace`.
- `section.py`: `write(work, page)` yields its part of the report as Markdown; `ORDER` says where it goes.
  `PARTS` may list several such functions instead, each of which is left out if its results are missing.
"""

import pkgutil
from importlib import import_module
from types import ModuleType
from typing import Any

from lungpress.base.errors import LungpressError
from lungpress.workspace.artifacts import Workspace


def of_every_study(module: str) -> list[ModuleType]:
    return [import_module(f"{__name__}.{study.name}.{module}") for study in pkgutil.iter_modules(__path__)]


def check_settings(work: Workspace) -> None:
    """Refuse every wrong setting at once."""
    modules = of_every_study("settings")
    kinds = {key: kind for module in modules for key, kind in module.SECTIONS.items()}
    unknown = (key for key in work.parameters if key not in kinds)
    problems = [f"Setting {key}: there is no such section. Check its spelling." for key in unknown]
    settings: dict[str, Any] = {}
    for key, kind in kinds.items():
        try:
            settings[key] = work.setting(key, kind)
        except LungpressError as error:
            problems.append(str(error))
    checks = [module.disagreements for module in modules if hasattr(module, "disagreements")]
    if problems := problems or [problem for check in checks for problem in check(settings)]:
        raise LungpressError("\n".join(dict.fromkeys(problems)))
