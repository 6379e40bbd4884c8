"""JSON Schema of configurations and catalog files, for completion in an editor.

It says what a file may hold, not what its models hold: units are text, and a component may be a name. Whether the
values fit together is left to upfit.
"""

from dataclasses import dataclass, field
from typing import Any

from upfit.core import Model, Schema, Shape
from upfit.core.internal import trade_names

Json = dict[str, Any]

_DIALECT = "http://json-schema.org/draft-07/schema#"  # the newest that the common TOML editors know
_TYPES: dict[object, str | list[str]] = {str: ["string", "number"], bool: "boolean", int: "integer", float: "number"}
_NAME = {"type": ["string", "integer"], "description": "The name of a catalog entry."}


def configuration_schema(schema: Schema) -> Json:
    builder = _Builder(schema)
    sections = {key: builder.described(shape, partial=False) for key, shape in schema.fields().items()}
    return builder.document("upfit configuration", sections)


def catalog_schema(schema: Schema, kinds: list[str]) -> Json:
    builder = _Builder(schema)
    tables = {kind: builder.table(builder.component(schema.kind_shape(kind), partial=False)) for kind in kinds}
    return builder.document("upfit catalog file", {"$schema": {"type": "string"}, **tables})


@dataclass
class _Builder:
    """`partial` data lies under a `use`, where nothing is required because the catalog entry may give it."""

    schema: Schema
    definitions: Json = field(default_factory=dict)
    names: dict[tuple[type[Model] | None, bool], str] = field(default_factory=dict)

    def document(self, title: str, properties: Json) -> Json:
        head = {"$schema": _DIALECT, "title": title, "type": "object", "additionalProperties": False}
        return head | {"properties": properties, "definitions": self.definitions}

    def described(self, shape: Shape, partial: bool) -> Json:
        made = self.of(shape, partial)
        made = {"allOf": [made]} if "$ref" in made else made  # in this draft, a reference hides its siblings
        return made | ({"description": shape.description} if shape.description else {})

    def of(self, shape: Shape, partial: bool) -> Json:
        if shape.form == "value":
            return _value(shape)
        made = self._structure(shape, partial)
        return {"anyOf": [made, _value(shape)]} if shape.measured else made

    def _structure(self, shape: Shape, partial: bool) -> Json:
        if shape.kind:
            return {"anyOf": [_NAME, self.component(shape, partial)]}
        if shape.form == "model":
            return self._model(shape, partial)
        if shape.form == "table":
            return self.table(self.of(shape.items[0], partial))
        items = [self.of(item, partial=False) for item in shape.items]  # a list is replaced whole, never merged
        if len(items) == 1:
            return {"type": "array", "items": items[0]}
        return {"type": "array", "items": items, "minItems": len(items), "maxItems": len(items)}

    def table(self, item: Json) -> Json:
        return {"type": "object", "additionalProperties": item}

    def component(self, shape: Shape, partial: bool) -> Json:
        if partial:
            return self._model(shape, partial=True)
        return {
            "anyOf": [self._model(shape, partial=False), {"allOf": [self._model(shape, True), {"required": ["use"]}]}]
        }

    def _model(self, shape: Shape, partial: bool) -> Json:
        if (shape.model, partial) not in self.names:
            name = f"{shape.model.__name__ if shape.model else ''}{'Override' * partial}"
            name += f"-{len(self.names)}" * (name in self.names.values())
            self.names[shape.model, partial] = name
            fields = self.schema.fields(shape)
            properties = {key: self.described(child, partial) for key, child in fields.items()}
            others = self._other_names(shape)
            properties |= {other: {"description": f"Another name for {path}."} for other, path in others.items()}
            required = [key for key, child in fields.items() if child.required and not partial]
            names = [[key, *(other for other, path in others.items() if path == key)] for key in required]
            self.definitions[name] = {
                "type": "object",
                "additionalProperties": False,
                "properties": properties | ({"use": _NAME} if shape.kind else {}),
                "required": [key for key, *more in names if not more],
            }
            if choices := [{"anyOf": [{"required": [key]} for key in keys]} for keys in names if keys[1:]]:
                self.definitions[name]["allOf"] = choices
        return {"$ref": f"#/definitions/{self.names[shape.model, partial]}"}

    def _other_names(self, shape: Shape) -> dict[str, str]:
        """The model's own other names and the trade's abbreviations, with their paths. The rest would swamp a list."""
        fields = self.schema.fields(shape)
        short = [name for name, _ in trade_names(fields) if name.isupper()]
        names = [*(shape.model.model_synonyms if shape.model else ()), *short, *map(str.lower, short)]
        found = ((name, self.schema.synonym(shape, name)) for name in names if name not in fields)
        return {name: ".".join(place.keys) for name, place in found if place}


def _value(shape: Shape) -> Json:
    if dimension := shape.dimension:
        examples = [f"1 {unit}" for unit in (*dimension.metric, *dimension.us)] or [f"1 {dimension.si}".strip()]
        if dimension.size("") is not None:
            return {"type": ["number", "string"], "examples": examples}
        return {"type": "string", "examples": examples}
    if shape.choices:
        return {"enum": list(shape.choices)}
    return {"type": _TYPES[shape.type]} if shape.type in _TYPES else {}
