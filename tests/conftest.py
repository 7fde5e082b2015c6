import pytest
from hypothesis import settings

from tests.samples import example

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture
def data():
    """The dispatch manual's example, free to be changed."""
    return example()
