import pytest
from flask.testing import FlaskClient

from fieldqa.services.access import OPERATOR
from fieldqa.services.tokens import create_token


@pytest.fixture
def api(app, workspace, access):
    """`api("inspector")` is a client that sends that user's token."""

    def with_token(role):
        client = FlaskClient(app, app.response_class)
        client.environ_base["HTTP_AUTHORIZATION"] = "Bearer " + create_token(
            workspace, OPERATOR, access(role).actor.id, "Test"
        )
        return client

    return with_token


@pytest.fixture
def root(project):
    return f"/api/v1/projects/{project.id}"
