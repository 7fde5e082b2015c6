import pytest

from projects.models import Work
from tests.projects.browser import Tab


@pytest.fixture(autouse=True)
def _database(transactional_db, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path


@pytest.fixture
def work(client):
    client.post("/courses/dispatch/example/")
    return Work.objects.get()


@pytest.fixture
def tab(client, work):
    return Tab(client, work)
