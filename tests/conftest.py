import gc

import pytest
from hypothesis import settings

from tests.samples import example

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_collection_finish():
    """All that is imported stays to the end, and scanning it would take a sixth of the time."""
    gc.freeze()
    gc.set_threshold(100_000)


@pytest.fixture
def data():
    """The dispatch manual's example, free to be changed."""
    return example()
