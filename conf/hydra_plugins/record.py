"""The record that params.yaml keeps of its own making, by which an edit to it or to conf/ is noticed."""

import hashlib
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import yaml

KEY, CONF, PARAMS = "composed", Path("conf"), Path("params.yaml")
DROP_EDIT = "To drop the edit, run `git checkout params.yaml`, or delete the file and run `make repro`."


@dataclass(frozen=True)
class Composition:
    """The contents of params.yaml. `overrides` is None if DVC composed it, since DVC does not tell them."""

    settings: dict[str, Any]
    record: dict[str, Any]

    @classmethod
    def of(cls, settings: dict[str, Any], overrides: list[str] | None) -> Self:
        return cls(settings, {"conf": _conf_digest(), "settings": _digest(settings), "overrides": overrides})

    @classmethod
    def split(cls, parameters: dict[str, Any]) -> Self:
        return cls({key: value for key, value in parameters.items() if key != KEY}, parameters.get(KEY) or {})

    @property
    def overrides(self) -> list[str] | None:
        return self.record.get("overrides")

    @property
    def edited(self) -> bool:
        return self.record.get("settings") != _digest(self.settings)

    @property
    def behind_conf(self) -> bool:
        return self.record.get("conf") != _conf_digest()

    def data_overrides(self) -> dict[str, tuple[str, str | None]]:
        """The choice in conf/ and the source of `dataset`, and of an `external` that is a local copy."""
        own = self.settings.get("dataset") or {}
        other = (self.settings.get("external") or {}).get("dataset") or {}
        chosen = {"dataset": own} | ({"external": other} if other.get("source") else {})
        return {group: (_choice(group, data), data.get("source")) for group, data in chosen.items()}

    @property
    def data(self) -> str:
        return " and ".join(
            f"{group}={choice}" + f" ({source})" * bool(source)
            for group, (choice, source) in self.data_overrides().items()
        )

    def say_what_changes(self, new: "Composition") -> None:
        if new.data != self.data:
            print(f"Note: params.yaml had {self.data}, and now has {new.data}.")
        elif new.data != "dataset=demo":
            print(f"Note: params.yaml keeps {self.data}.")
        earlier = (each for each in self.overrides or [] if each not in (new.overrides or []))
        if dropped := [
            each
            for each in earlier
            if not each.partition("=")[0].endswith(("dataset", "external", ".source"))
        ]:
            print(f"Note: the last run's {' '.join(dropped)} holds only if this command repeats it.")


def _choice(group: str, data: dict[str, Any]) -> str:
    """The file of that group whose data set is most like `data`."""

    def likeness(path: Path) -> tuple[bool, int]:
        own = (yaml.safe_load(path.read_bytes()) or {}).get("dataset") or {}
        same = sum(1 if data.get(key) == value else -bool(value) for key, value in own.items())
        return own.get("_target_") == data.get("_target_"), same

    return max(sorted((CONF / group).glob("*.yaml")), key=likeness).stem


def _conf_digest() -> str:
    return _digest({path.as_posix(): path.read_text(encoding="utf-8") for path in CONF.rglob("[!.]*.yaml")})


def _digest(value: Any) -> str:
    return (
        "sha256:" + hashlib.sha256(json.dumps(value, sort_keys=True, default=str).encode()).hexdigest()[:16]
    )
