"""The proof-test programme: the plans, the sample, the work list and the tests made."""

from collections.abc import Sequence
from typing import NamedTuple
from uuid import uuid4

from flask import Blueprint, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from flask_babel import gettext as _

from fieldqa.checks.jack import pressure_for
from fieldqa.checks.proof_plan import ProofPlan
from fieldqa.checks.rounding import load_to_reach, target
from fieldqa.checks.sampling import TestTally, tests_required
from fieldqa.model.columns import columns
from fieldqa.model.errors import InputError
from fieldqa.model.jack import Jack
from fieldqa.model.proof_test import ProofTest
from fieldqa.model.quantity import Quantity
from fieldqa.services.access import Access, Permission
from fieldqa.services.designs import design_of
from fieldqa.services.details import detail_names, list_details
from fieldqa.services.progress import Progress
from fieldqa.services.proof_work import list_due, list_populations, list_tests
from fieldqa.services.register import Registered, list_jacks
from fieldqa.services.submit import submit
from fieldqa.services.workspace import now
from fieldqa.web.context import display
from fieldqa.web.forms import Faults, by_group, faults_by_field
from fieldqa.web.guard import allow

blueprint = Blueprint("proof", __name__, url_prefix="/p/<project_id>/proof")


class Pull(NamedTuple):
    """What to pump to, rounded up. There is no gauge reading without a jack that is fit for the load."""

    load: Quantity | None
    gauge: Quantity | None


@blueprint.get("")
@allow(Permission.VIEW)
def index(access: Access) -> ResponseReturnValue:
    at, detail_id = now(), request.args.get("detail_id")
    with access.workspace.read() as session:
        populations = list_populations(access, session)
        chosen = [each for each in populations if not detail_id or each.detail_id == detail_id]
        ready = list_due(access, session, chosen, at, cured=True, after=request.args.get("after", ""))
        curing = list_due(access, session, chosen, at, cured=False, after=request.args.get("curing_after", ""))
        jacks = list_jacks(access, session)
    jack = _chosen_jack(jacks)
    return render_template(
        "proof/index.html",
        populations=populations,
        chosen=chosen,
        at=at,
        ready=ready,
        curing=curing,
        names={each.detail_id: each.detail for each in populations},
        serials=[(each.id, each.name) for each in jacks],
        jack=jack,
        pulls={each.detail_id: _pull(each.plan, jack) for each in chosen},
    )


@blueprint.get("/plans")
@allow(Permission.VIEW)
def plans(access: Access) -> ResponseReturnValue:
    with access.workspace.read() as session:
        catalog = access.workspace.catalog(session.connection())
        details = [(detail, design_of(detail, catalog).proof) for detail in list_details(access, session)]
        populations = list_populations(access, session)
    planned = [(detail, plan, _pull(plan, None).load) for detail, plan in details if plan]
    unplanned = [detail.name for detail, plan in details if not plan]
    return render_template("proof/plans.html", planned=planned, unplanned=unplanned, populations=populations)


@blueprint.post("/draw")
@allow(Permission.INSPECT)
def draw(access: Access) -> ResponseReturnValue:
    drawn = (submit(access, "draw", {}).outcome or {}).get("drawn", {})
    flash(_("Anchors drawn at random: %(count)s", count=sum(map(len, drawn.values()))))
    return redirect(url_for(".index"))


@blueprint.get("/tests", defaults={"purpose": "proof"})
@blueprint.get("/preconstruction", defaults={"purpose": "preconstruction"})
@allow(Permission.VIEW)
def tests(access: Access, purpose: str) -> ResponseReturnValue:
    with access.workspace.read() as session:
        page = list_tests(access, session, purpose, request.args.get("result", ""), request.args.get("after", ""))
        names = detail_names(access, session)
    return render_template("proof/tests.html", page=page, purpose=purpose, names=names)


@blueprint.route("/record", methods=["GET", "POST"])
@allow(Permission.INSPECT)
def record(access: Access) -> ResponseReturnValue:
    """For a test that is on paper, or on a trial anchor that has no label."""
    values = {name: request.values.get(name, "") for name in columns(ProofTest)}
    faults: Faults = {}
    if request.method == "POST":
        try:
            data = {"values": values, "detail": request.form.get("detail") or None}
            receipt = submit(access, "test", data, id=request.form.get("form_id"))
            flash(_("The test is saved."), "note")  # not green: it may have failed
            return redirect(url_for("installations.show", code=receipt.subject, _anchor="tests"))
        except InputError as error:
            faults = faults_by_field(error)
    with access.workspace.read() as session:
        names, jacks = list(detail_names(access, session).values()), list_jacks(access, session)
    groups = by_group(columns(ProofTest))
    page = render_template(
        "proof/record.html", groups=groups, values=values, names=names, jacks=jacks, form_id=uuid4(), faults=faults
    )
    return page, 422 if faults else 200


@blueprint.app_template_filter()
def required_before_failures(population: Progress) -> int:
    return tests_required(population.plan, population.anchors, TestTally())


def _chosen_jack(jacks: Sequence[Registered[Jack]]) -> Registered[Jack] | None:
    """With two that could be used, none is assumed: one's gauge reading would be wrong for the other."""
    if "jack" in request.args:
        return next((jack for jack in jacks if jack.id == request.args["jack"]), None)
    usable = [jack for jack in jacks if jack.holds]
    return usable[0] if len(usable) == 1 else None


def _pull(plan: ProofPlan, jack: Registered[Jack] | None) -> Pull:
    pressure = pressure_for(jack.record, plan.load) if jack and jack.holds and plan.load else None
    units = display().units
    return Pull(load_to_reach(plan.load, units), pressure and target(pressure, units))
