import pytest

from fieldqa.services import installations
from fieldqa.services.installations import Filter, list_installations
from tests.samples import correct, minutes_ago, record, stored


@pytest.fixture(params=[1, 400], ids=["by scanning", "by looking up"])
def tags(request, inspector, monkeypatch):
    monkeypatch.setattr(installations, "_RARE", request.param)
    record(inspector, "L2-10", lot="777001")
    record(inspector, "L2-9", embedment="7", location="地下室, 50% ramp")
    record(inspector, "L3-014", location="Roof", injected_at=minutes_ago(9), set_at=minutes_ago(8))

    def listed(**wanted):
        with inspector.workspace.read() as session:
            return [row.tag for row in list_installations(inspector, session, Filter(**wanted)).rows]

    return listed


def test_tags_are_in_the_order_that_people_expect(tags):
    assert tags() == ["FIRST", "L2-9", "L2-10", "L3-014"]


def test_filters_narrow_the_list(tags):
    assert tags(state="review") == ["L2-9"]
    assert tags(area="Roof") == tags(curing=True) == ["L3-014"]
    assert tags(installer="\0") == []


def test_a_search_matches_the_beginnings_of_words(tags):
    assert tags(search="l2") == ["L2-9", "L2-10"]
    assert tags(search="l3-014") == tags(search="l3 14") == tags(search="ROO") == ["L3-014"]
    assert tags(search="7770") == ["L2-10"]
    assert tags(search="下室") == tags(search="50%") == ["L2-9"]
    assert tags(search="l2 roof") == tags(search="nowhere") == []


def test_a_code_is_found_whole_and_never_by_a_part(tags, workspace):
    code = stored(workspace, "L2-9").id
    assert tags(search=f"{code[:4]}-{code[4:]}".lower()) == ["L2-9"]
    assert tags(search=code[:7]) == []
    assert tags(search="14802731") == ["FIRST", "L2-9", "L3-014"]  # a lot, as long as a code


def test_a_search_follows_a_correction(tags, inspector):
    correct(inspector, "L3-014", location="Basement")
    assert (tags(search="roof"), tags(search="basement")) == ([], ["L3-014"])


def test_pages_follow_one_another(tags, inspector):
    with inspector.workspace.read() as session:
        first = list_installations(inspector, session, Filter(), size=3)
        second = list_installations(inspector, session, Filter(), first.after, size=3)
    assert ([row.tag for row in second.rows], second.after) == (["L3-014"], None)
