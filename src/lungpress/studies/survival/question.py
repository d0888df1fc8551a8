"""The report's opening answer on what survives, in words that stay true whatever the figures are."""

import pandas as pd

from lungpress.report.names import codec_name
from lungpress.scoring.paired import OURS
from lungpress.studies.survival.kept import MANY_ALARMS

_RIVAL_KBPS = 10  # the standard codecs go no lower than 6 to 9
_LEADING = ["detected_crackle", "detected_wheeze", "run_pop", "run_fine"]
_ALARMS = {"detected_crackle_alarms": "crackles", "detected_wheeze_alarms": "wheezes"}


def answer_and_catch(kept: pd.DataFrame) -> tuple[str, str] | None:
    """From a `kept_table`, if it has a codec."""
    whole = kept["recordings"] == kept.groupby("measure")["recordings"].transform("max")
    if (kept := kept[whole & kept["kbps"].notna()]).empty:
        return None
    codecs = kept.groupby("codec", sort=False)[["family", "kbps"]].first()
    values = kept.pivot(index="codec", columns="measure", values="value").dropna(axis="columns", how="all")
    codecs = codecs.join(values)
    ours = codecs[codecs["family"] == OURS]
    name = ((ours if len(ours) else codecs)["kbps"] - 4).abs().idxmin()
    lead, leading = codecs.loc[name], [key for key in _LEADING if key in values] or ["added_fine"]
    answer = f"{_named(lead)} keeps {_shares(lead, long=True)}"
    peers = codecs[~codecs["family"].str.startswith(OURS) & (codecs["kbps"] <= _RIVAL_KBPS)]
    if len(scores := peers.drop(name, errors="ignore").reindex(columns=leading).dropna().mean(axis=1)):
        best = codecs.loc[scores.idxmax()]
        answer += (
            f"; the best peer under {_RIVAL_KBPS} kbit/s, {_named(best)}, keeps {_shares(best, long=False)}"
        )
    return answer + ".", _catch(codecs, lead)


def _named(codec: pd.Series) -> str:
    return f"{codec_name(codec['family'])} at {codec['kbps']:.1f} kbit/s"


def _listed(parts: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))


def _shares(codec: pd.Series, *, long: bool) -> str:
    known, parts = codec.dropna(), list[tuple[str, str]]()
    for sound in ("crackle", "wheeze"):
        if (key := f"detected_{sound}") in known:
            parts.append(
                (f"{known[key]:.0%}", f"the labelled {sound}s" + " that a detector found" * (not parts))
            )
    if runs := sorted(known[key] for key in ("run_pop", "run_fine") if key in known):
        share = " to ".join(dict.fromkeys(f"{each:.0%}" for each in runs))
        parts.append((share, "faint crackles added in runs inside the breath"))
    elif "added_fine" in known:
        parts.append((f"{known['added_fine']:.0%}", "faint crackles added singly"))
    return _listed([f"{share} of {what}" if long else share for share, what in parts]) or "nothing measurable"


def _catch(codecs: pd.DataFrame, lead: pd.Series) -> str:
    if not (keys := [key for key in _ALARMS if key in lead.dropna()]):
        invented = (
            f"the codec invents {lead['added_invented']:.1f} more a minute, and "
            if "added_invented" in lead
            else ""
        )
        return f"The sounds are synthetic, {invented}no detector or clinician listened."

    def alarms(codec: pd.Series) -> str:
        return _listed([f"{codec[key]:.0%} for {_ALARMS[key]}" for key in keys])

    catch = f"Of the cycles rightly left alone before, the worst detector now flags {alarms(lead)}"
    own = codecs[codecs["family"] == lead["family"]].sort_values("kbps")
    if (top := own.iloc[-1]).name != lead.name:
        catch += f", and at {top['kbps']:.1f} kbit/s {alarms(top)}"
    if (worst := own[keys].max(axis=1)).max() >= MANY_ALARMS:
        rate = own["kbps"][worst.idxmax()]
        catch += (
            f". At {rate:.1f} kbit/s it flags up to {worst.max():.0%}, so a detection kept there means little"
        )
    return catch + ". No clinician listened."
