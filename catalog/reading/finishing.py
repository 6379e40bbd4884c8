"""The last steps for a draft from any file: upfit's own keys, `--decimal` and `--set`."""

from dataclasses import dataclass, field
from typing import Any

from upfit.core import Fault, InputError, MemorySource, Schema
from upfit.core.internal import doubts_in, respell

from ..contents import Keys, shape_of_kind
from ..drafts import CHART, Draft
from .grids import Options
from .typed import assigned, typed_values


@dataclass
class Finishing:
    schema: Schema
    options: Options
    _settings: dict[str, dict[Keys, Any]] = field(default_factory=dict)

    def finish(self, draft: Draft) -> Draft | Fault:
        if (shape := shape_of_kind(self.schema, draft.kind)) is None:
            return draft
        try:
            draft.data = draft.data if draft.row else respell(self.schema, draft.data, shape)
        except InputError as error:
            return draft.fault(error.faults[0].message, error.faults[0].path)
        draft.amends = draft.data.keys() - {"source", "assumed"} == {CHART}
        if decimal := self.options.decimal:
            for keys, doubt in list(doubts_in(self.schema, draft.data, shape)):
                is_decimal = doubt.mark == {"point": ".", "comma": ","}[decimal]
                _put(draft.data, keys, doubt.decimals if is_decimal else doubt.thousands)
        for keys, value in self._settings_for(draft.kind).items():
            draft.data = assigned(self.schema, MemorySource(()), draft.kind, draft.data, keys, value)
        return draft

    def _settings_for(self, kind: str) -> dict[Keys, Any]:
        if kind not in self._settings:
            try:
                values = typed_values(self.schema, kind, self.options.settings, self.options.decimal)
            except InputError as error:
                raise error.in_file("--set") from None
            if None in values.values():
                raise InputError("needs a value after the =; to leave a column out, use --ignore", file="--set")
            self._settings[kind] = values
        return self._settings[kind]


def _put(data: Any, keys: Keys, value: Any) -> None:
    key = int(keys[0]) - 1 if isinstance(data, list) else keys[0]
    if keys[1:]:
        _put(data[key], keys[1:], value)
    else:
        data[key] = value
