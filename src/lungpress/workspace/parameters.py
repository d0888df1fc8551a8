"""Turn a run's plain parameters into checked settings, with errors that name the setting."""

import pkgutil
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter, ValidationError

from lungpress.base.errors import LungpressError


def read_setting(parameters: Mapping[str, Any], key: str, kind: Any, *, home: Path) -> Any:
    """The value at a dotted `key` as a checked `kind`.

    An entry with a `_target_` becomes that class, and its `source`, if relative, starts at `home`.
    """
    value: Any = parameters
    for name in key.split("."):
        if not isinstance(value, dict) or name not in value:
            raise LungpressError(f"Setting {key}: is missing. Add it to conf/.")
        value = value[name]
    return _checked(key, lambda: TypeAdapter(kind).validate_python(_build(key, value, home)))


def _build(key: str, value: Any, home: Path) -> Any:
    if not isinstance(value, dict):
        return value
    fields = {name: _build(f"{key}.{name}", each, home) for name, each in value.items()}
    if (target := fields.pop("_target_", None)) is None:
        return fields
    if isinstance(fields.get("source"), str):
        fields["source"] = str(home / Path(fields["source"]).expanduser())
    try:
        kind = pkgutil.resolve_name(str(target))
    except (ImportError, ValueError, AttributeError) as error:
        raise LungpressError(
            f"Setting {key}._target_: {target!r} is not a class. Correct it in conf/."
        ) from error
    return _checked(key, lambda: kind(**fields))


def _checked(key: str, make: Callable[[], Any]) -> Any:
    try:
        return make()
    except ValidationError as error:
        raise LungpressError("\n".join(_problem(key, problem) for problem in error.errors())) from error
    except (TypeError, LungpressError) as error:
        named = str(error).startswith("Setting ")
        raise LungpressError(str(error) if named else f"Setting {key}: {error}") from error


def _problem(key: str, problem: Any) -> str:
    name = ".".join([key, *map(str, problem["loc"])])
    if problem["type"] == "extra_forbidden":
        return f"Setting {name}: there is no such setting. Check its spelling against conf/."
    if problem["type"] == "value_error":
        return f"Setting {name}: {problem['ctx']['error']}."
    found = "" if problem["type"] == "missing" else f", not {problem['input']!r}"
    return f"Setting {name}: {problem['msg']}{found}. Correct it in conf/ or on the command line."
