"""Open and save designs."""

from pathlib import Path

from ..design.design import Design
from ..files.design_reader import example_path, example_paths, load_design
from .arguments import FilePath


def load(path: FilePath) -> Design:
    """Read a design file. Raises InputError, which names the file, the field and the cause."""
    return load_design(Path(path))


def save(design: Design, path: FilePath) -> None:
    """Write a design file, with the comments of the one that it was read from.

    A failure raises InputError and leaves any old file whole.
    """
    from ..files.design_writer import save_design

    save_design(design, Path(path), original=design.file_text)


def examples() -> list[str]:
    """The names that `example` takes."""
    return list(example_paths())


def example(name: str) -> Design:
    """One of the designs that come with the program."""
    return load_design(example_path(name))
