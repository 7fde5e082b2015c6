"""Where templates, static files, translations and examples are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_PACKAGED = _PACKAGE / "_resources"

# A wheel carries them inside the package; a checkout keeps them at its top.
RESOURCES = _PACKAGED if _PACKAGED.is_dir() else _PACKAGE.parent
