"""All the models of the ground, and the choice among them that a design file makes."""

from ..core.errors import InputError
from ..core.inputs import choose, plain_keys
from .ground import DEFINED_MODELS, Ground
from .layered_ground import LayeredGround
from .uniform_grounds import SpringGround, SubgradeGround

GROUND_MODELS = DEFINED_MODELS
DEFAULT_GROUND: type[Ground] = LayeredGround


def read_ground(table: object, default: type[Ground] = DEFAULT_GROUND) -> Ground:
    """The ground from its table in a design file."""
    values = plain_keys(table)
    try:
        model = GROUND_MODELS[choose(values.pop("model", None) or _implied_model(values, default), GROUND_MODELS)]
    except InputError as error:
        raise InputError(error.cause, "model") from None
    for key in values:
        owners = [name for name, other in GROUND_MODELS.items() if key in other.inputs()]
        if owners and model.model not in owners:
            raise InputError(f"belongs to the {' or '.join(owners)} model, not to {model.model}", key)
    return model.from_file(values)


def _implied_model(values: dict[str, object], default: type[Ground]) -> str:
    if "stiffness" in values or "damping" in values:
        return SpringGround.model
    try:
        SubgradeGround.inputs()["modulus"].read(values.get("modulus"), True)
    except InputError:
        return default.model
    return SubgradeGround.model
