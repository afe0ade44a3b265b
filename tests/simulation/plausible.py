"""Fields that a person might give to any registered action."""

from datetime import timedelta
from functools import cache

from operations.rules.actions import marked
from operations.rules.fields import OneOf, Suggests


@cache
def _schema(action):
    return action.model_json_schema(by_alias=False)


def plausible(chance, ctx, action, trains, given=(), optional=0.35):
    """The fields given, each other that is required, and some that are not."""
    schema, fields = _schema(action), dict(given)
    for name, shape in schema["properties"].items():
        odds = 0.03 if name == "happened_at" else optional
        if name not in fields and (name in schema.get("required", ()) or chance.random() < odds):
            fields[name] = _value(chance, ctx, name, shape, _known(ctx, action, name, trains), schema)
    return fields


def _known(ctx, action, name, trains):
    if one_of := marked(action, OneOf).get(name):
        return sorted(one_of.choices(ctx))
    if name in ("train", "waiting", "not_arrived"):
        return trains
    suggests = marked(action, Suggests).get(name)
    return sorted(suggests.values(ctx)) if suggests else []


def _value(chance, ctx, name, shape, known, schema):
    if "anyOf" in shape:
        shape = shape["anyOf"][0]
    if "$ref" in shape:
        shape = schema["$defs"][shape["$ref"].rsplit("/", 1)[1]]
    kind = shape.get("type")
    if kind == "array":
        return [_value(chance, ctx, name, shape.get("items", {}), known, schema) for _ in range(chance.randint(1, 2))]
    if kind == "object":
        return {key: _value(chance, ctx, key, inner, [], schema) for key, inner in shape.get("properties", {}).items()}
    if choices := known or shape.get("enum"):
        return chance.choice(choices)
    if kind == "boolean":
        return chance.random() < 0.5
    if kind in ("integer", "number"):
        least = int(shape.get("minimum", shape.get("ge", 1)))
        return chance.randint(least, min(int(shape.get("maximum", shape.get("le", 99))), least + 99))
    if shape.get("format") in ("date", "date-time"):
        moment = ctx.now + timedelta(minutes=chance.choice((-90, -5, 5, 600)))
        return (moment.date() if shape["format"] == "date" else moment).isoformat()
    if "km" in name:
        return f"{(ctx.station.km or 10) + chance.uniform(-5, 5):.1f}"
    return chance.choice(("Reported by the crew", "7", "A1"))
