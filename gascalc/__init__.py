"""Course projects on gas and oil trunk pipelines.

The names in `__all__` are the public interface; the modules beneath are not.
"""

import os
from collections.abc import Mapping
from importlib.metadata import version
from typing import Any

from gascalc.courses import split_file
from gascalc.sheet.files import read_file
from gascalc.sheet.problems import InputError
from gascalc.sheet.sheet import Sheet
from gascalc.sheet.summary import summarise

__all__ = ["InputError", "__version__", "calculate", "summarise"]
__version__ = version("gascalc")


def calculate(source: str | os.PathLike[str] | Mapping[str, Any], *, exact: bool = False) -> Sheet:
    """Work out an input file, or a dictionary of the same shape.

    With `exact`, no intermediate value is rounded. Bad input raises InputError.
    """
    course, inputs = split_file(source if isinstance(source, Mapping) else read_file(source))
    return course.calculate(inputs, exact=exact)
