import pytest
from jinja2 import FileSystemBytecodeCache

from fieldqa.web.app import create_app
from tests.web.people import Client, account_for


@pytest.fixture(scope="session")
def compiled_templates(tmp_path_factory):
    """Each test has its own app, and compiling the templates anew would be most of its time."""
    return FileSystemBytecodeCache(str(tmp_path_factory.mktemp("templates")))


@pytest.fixture
def app(workspace, compiled_templates):
    app = create_app(workspace)
    app.jinja_env.bytecode_cache = compiled_templates
    app.test_client_class = Client
    return app


@pytest.fixture
def client(app, workspace, project):
    """client(role) is signed in with a role in the project, or as "outsider" or "site-admin". None is signed out."""
    account_for(workspace, project.id, "site-admin")

    def signed_in_as(role):
        client = app.test_client()
        if role:
            assert client.sign_in(account_for(workspace, project.id, role).username).status_code == 302
        return client

    return signed_in_as
