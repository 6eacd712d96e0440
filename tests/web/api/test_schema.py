"""Schemathesis calls every operation with generated requests, valid and not."""

import pytest
import schemathesis
from hypothesis import given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode
from schemathesis.specs.openapi.checks import response_schema_conformance, status_code_conformance

from fieldqa.services.access import OPERATOR
from fieldqa.services.tokens import create_token
from fieldqa.store.site_tables import User
from fieldqa.web.api.operations import OPERATIONS

CHECKS = [schemathesis.checks.not_a_server_error, status_code_conformance, response_schema_conformance]


@pytest.mark.parametrize("route", OPERATIONS, ids=lambda route: route.view.__name__)
def test_no_request_causes_a_server_error_or_an_undescribed_answer(route, app, workspace, project, inspector, access):
    with workspace.write() as session:
        session.get(User, inspector.actor.id).is_admin = True
    user = access("engineer") if route.path.endswith("decisions") else inspector
    headers = {"Authorization": "Bearer " + create_token(workspace, OPERATOR, user.actor.id, "Test")}
    headers["Accept-Encoding"] = "identity"  # its in-process client does not unzip
    schema = schemathesis.openapi.from_wsgi("/api/v1/openapi.json", app)
    operation = schema.find_operation_by_id(route.view.__name__)
    modes = GenerationMode if route.body or route.query else [GenerationMode.POSITIVE]

    @settings(max_examples=15)
    @given(st.one_of(operation.as_strategy(generation_mode=mode) for mode in modes))
    def call(case):
        if "project_id" in (case.path_parameters or {}):
            case.path_parameters["project_id"] = project.id
        case.call_and_validate(headers=headers, checks=CHECKS)

    call()
