"""A Sheet made into a page or a PDF.

The names in `__all__` are the public interface; the modules beneath are not.
"""

from reports.output import write_drawing, write_note

__all__ = ["write_drawing", "write_note"]
