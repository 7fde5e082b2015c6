"""A Sheet, or any part of one, as JSON data and back."""

import hashlib
import json
from dataclasses import fields, is_dataclass
from typing import Any

import numpy as np

from gascalc.sheet import (
    entries,
    figures,
    quantities,
    rounding,
    sheet,
    solved_line,
    terms,
    text,
    units,
)

_TYPES = {
    name: member
    for module in (entries, figures, quantities, rounding, sheet, solved_line, terms, text, units)
    for name, member in vars(module).items()
    if isinstance(member, type) and is_dataclass(member)
}
_FIELD_NAMES = {kind: [field.name for field in fields(kind)] for kind in _TYPES.values()}


def to_record(part: Any) -> Any:
    # Handing in waits for this, and most parts are plain values.
    if part is None or isinstance(part, (str, int, float)):
        return part
    if (names := _FIELD_NAMES.get(type(part))) is not None:
        return {type(part).__name__: {name: to_record(getattr(part, name)) for name in names}}
    match part:
        case np.ndarray():
            return {"array": part.tolist()}
        case dict():
            return {"dict": [[key, to_record(value)] for key, value in part.items()]}
        case tuple():
            return {"tuple": [to_record(item) for item in part]}
        case list():
            return [to_record(item) for item in part]
    return part


def from_record(record: Any) -> Any:
    if isinstance(record, list):
        return [from_record(item) for item in record]
    if not isinstance(record, dict):
        return record
    [(kind, content)] = record.items()
    match kind:
        case "array":
            return np.array(content)
        case "dict":
            return {key: from_record(value) for key, value in content}
        case "tuple":
            return tuple(from_record(content))
    return _TYPES[kind](**{name: from_record(value) for name, value in content.items()})


def fingerprint(part: Any) -> str:
    """A short name that changes whenever the part does."""
    return hashlib.sha256(json.dumps(to_record(part)).encode()).hexdigest()[:20]
