"""The command's JSON, as frames."""

from __future__ import annotations

from dataclasses import dataclass

import pandas as pd

_NUMBERS = ["estimate", "std_error", "estimate_bc", "std_error_robust", "statistic", "p_value", "conf_low", "conf_high"]


@dataclass(frozen=True, repr=False)
class Result:
    """What `estimate` found. The statistic, the p-value and the interval are the robust ones, centred on `estimate_bc`."""

    raw: dict
    """The whole JSON result, with the settings, the sample and the bandwidths."""

    @property
    def estimates(self) -> pd.DataFrame:
        """A row per estimand, indexed by its term. `ar_set` holds pairs of ends, which may be infinite."""
        return _frame(self.raw["estimates"]).set_index("term")

    @property
    def cells(self) -> pd.DataFrame:
        """A row per usable cell, indexed by its labels, with columns such as `weights.cwlate`."""
        cells = self.raw["cells"]
        if not cells:
            return pd.DataFrame()
        labels = pd.DataFrame([cell["cell"] for cell in cells])
        return _frame([{**cell, "cell": {}} for cell in cells]).set_index([labels[name] for name in labels])

    @property
    def policies(self) -> pd.DataFrame:
        """Three rows per policy: the chance of reaching a complier, the APE and the LAPE."""
        rows = [{"policy": policy["name"], "term": term, **policy[term]} for policy in self.raw["policies"] for term in ("reach", "ape", "lape")]
        return _frame(rows).set_index(["policy", "term"]) if rows else pd.DataFrame()

    @property
    def tests(self) -> pd.DataFrame:
        """A row per test across cells."""
        return pd.DataFrame(self.raw["tests"], columns=["name", "hypothesis", "statistic", "df", "p_value", "conclusion"]).set_index("name")

    @property
    def diagnostics(self) -> pd.DataFrame:
        """The warnings and notes."""
        return pd.DataFrame(self.raw["diagnostics"], columns=["code", "severity", "message"])

    def __repr__(self) -> str:
        table = self.estimates[["estimate", "std_error", "conf_low", "conf_high", "p_value"]]
        return f"{table}\nThe robust {self.raw['settings']['level']:g}% interval and the p-value are centred on the bias-corrected estimate."


def _frame(records: list[dict]) -> pd.DataFrame:
    """What could not be computed is NaN."""
    return pd.json_normalize([{**record, "ar_set": _ends(record.get("ar_set"))} for record in records]).astype(dict.fromkeys(_NUMBERS, float))


def _ends(parts: list | None) -> list[tuple[float, float]] | None:
    infinity = float("inf")
    return None if parts is None else [(-infinity if low is None else low, infinity if high is None else high) for low, high in parts]
