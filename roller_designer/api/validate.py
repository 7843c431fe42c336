"""The density model beside published trials and tables of practice."""

from ..files.saving import write_whole
from ..verification import validation
from ..verification.practice_page import practice_svg
from ..verification.validation_page import validation_page, validation_svg
from .arguments import (
    FilePath,
    Json,
    output_path,
)


def validate(out: FilePath | None = None) -> Json:
    """`page` is the validation page as Markdown. With `out` it is written there, with its plots beside it."""
    path = output_path(out) if out else None
    result = validation.validate()
    if path is None:
        return {"page": validation_page(result)}
    picture, practice = (path.parent / f"{path.stem}-{name}.svg" for name in ("plot", "practice"))
    page = validation_page(result, picture.name, practice.name)
    write_whole(path, page.encode())
    write_whole(picture, validation_svg(result).encode())
    write_whole(practice, practice_svg().encode())
    return {"page": page}
