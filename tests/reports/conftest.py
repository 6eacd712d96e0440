import pytest

from tests.reports import site


@pytest.fixture
def job(access, inspector):
    """The inspector of `site.build`'s job."""
    site.build(inspector, access("engineer"))
    return inspector
