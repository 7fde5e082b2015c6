"""A Sheet made into a page, a PDF or a Word file.

The names in `__all__` are the public interface; the modules beneath are not.
"""

from reports.output import write_drawing, write_note

__all__ = ["write_drawing", "write_note"]
