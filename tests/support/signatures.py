"""The signatures of the public API as plain data. Run it to print those of the upfit that is installed."""

import dataclasses
import inspect
import json

from pydantic import BaseModel

import upfit.core
import upfit.core.testing


def _parameters(function):
    def default(value):
        if value is inspect.Parameter.empty:
            return "required"
        return repr(value) if value is None or isinstance(value, str | int | float | tuple) else "optional"

    kinds = {"KEYWORD_ONLY": "keyword", "VAR_POSITIONAL": "*", "VAR_KEYWORD": "**"}
    found = inspect.signature(function).parameters.values()
    return [f"{p.name} {kinds.get(p.kind.name, 'positional')} {default(p.default)}" for p in found]


def members(kind):
    """The public methods and properties that a class has from upfit's own code."""
    ours = [base for base in kind.__mro__ if base.__module__.startswith("upfit.")]
    found = {name: member for base in reversed(ours) for name, member in vars(base).items() if name[0] != "_"}
    return {name: m for name, m in found.items() if name not in ("model_config", "model_post_init")}


def signatures():
    """By name: the parameters of what is called, and an empty list for anything else."""
    found = {}
    for module in (upfit.core, upfit.core.testing):
        for name in module.__all__:
            thing = getattr(module, name)
            found[name] = _parameters(thing) if inspect.isfunction(thing) else []
            if not inspect.isclass(thing):
                continue
            if issubclass(thing, BaseModel):
                found |= {f"{name}.{key}": [] for key in thing.model_fields}
            elif name not in ("Context", "Term", "ComponentSource") and not issubclass(thing, BaseException):
                found[name] = _parameters(thing)
            if dataclasses.is_dataclass(thing):
                found |= {f"{name}.{field.name}": [] for field in dataclasses.fields(thing) if field.name[0] != "_"}
            for key, member in members(thing).items():
                found[f"{name}.{key}"] = _parameters(member) if inspect.isfunction(member) else []
    return dict(sorted(found.items()))


if __name__ == "__main__":
    lines = (f" {json.dumps(name)}: {json.dumps(found, ensure_ascii=False)}" for name, found in signatures().items())
    print("{\n" + ",\n".join(lines) + "\n}")
