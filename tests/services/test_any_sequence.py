"""Whatever is sent, and however it is batched or repeated, the verdicts are the same and the store verifies."""

from uuid import NAMESPACE_OID, uuid5

from hypothesis import given, settings
from hypothesis import strategies as st
from sqlmodel import select

from fieldqa.services.access import OPERATOR
from fieldqa.services.custody import verify
from fieldqa.services.progress import population_progress
from fieldqa.services.projects import create_project
from fieldqa.services.submit import sync
from fieldqa.store.ids import new_id
from fieldqa.store.tables import Installation, StoredTest
from tests.samples import DETAIL, PROJECT, READING, TEST, WITNESSED, codes

HOURS = {"A": "08", "B": "09", "C": "10"}
SAMPLED = DETAIL | {"proof_rule": "bs-8539"}
OTHER = SAMPLED | {"detail": "A2", "embedment": "7"}


def entry(kind, **data):
    return {"kind": kind, "data": data}


def built(tag, more):
    times = {"injected_at": f"2026-03-02 {HOURS[tag]}:00", "set_at": f"2026-03-02 {HOURS[tag]}:02"}
    return entry("observation", tag=tag, detail="A1", values=READING | WITNESSED | times | more)


tags = st.sampled_from(list(HOURS))
changes = st.sampled_from(
    [
        {},
        *({"embedment": depth} for depth in ("7", "8")),
        *({"cleaning": way} for way in ("none", "air")),
        *({"installer": name} for name in ("Crew 1", "Crew 2", "")),
        *({"replaces": tag} for tag in (*HOURS, "")),
        {"witnessed": "no"},
        {"injected_at": "2026-03-02 07:00"},
        {"cure_temperature_min": "35"},
    ]
)
tested = st.sampled_from([{}, {"load": "2000", "failure": "bond"}, {"hold": "1 s"}, {"purpose": "preconstruction"}])
steps = st.one_of(
    st.builds(built, tags, changes),
    st.builds(lambda tag, values: entry("correction", tag=tag, values=values, reason="Mistyped"), tags, changes),
    st.builds(lambda tag: entry("correction", tag=tag, detail="A2", values={}, reason="Wrong detail"), tags),
    st.builds(lambda tag: entry("installation", tag=tag, detail="A1"), tags),
    st.builds(
        lambda tag, anchor, more: entry("test", values=TEST | {"tag": tag, "anchor": anchor} | more),
        tags,
        st.sampled_from("12"),
        tested,
    ),
    st.builds(
        lambda tag, decision: entry("decision", tag=tag, decision=decision, reason="Checked"),
        tags,
        st.sampled_from(["accepted", "repair", "replace", "abandoned"]),
    ),
    st.sampled_from(
        [
            entry("draw"),
            entry("detail", rows=[SAMPLED]),
            entry("detail", rows=[SAMPLED | {"tension": "18500"}]),
            entry("person", values={"name": "Crew 1", "certificate": "AAI-1", "certified_until": "2030-01-01"}),
        ]
    ),
)


def new_project(workspace):
    details = [entry("detail", rows=[row]) for row in (SAMPLED, OTHER)]
    return create_project(workspace, OPERATOR, PROJECT | {"name": new_id()}, then=details)


def send(access, numbered):
    entries = [sent | {"id": uuid5(NAMESPACE_OID, f"{access.project.id}/{place}")} for place, sent in numbered]
    receipts = sync(access, entries)
    assert not any("could not store" in str(receipt.error) for receipt in receipts)
    return [receipt.status for receipt in receipts]


def rows_of(access, table):
    with access.workspace.read() as session:
        return session.exec(select(table).where(table.project_id == access.project.id)).all()


def judged(access):
    rows = {row.id: row for row in rows_of(access, Installation)}
    with access.workspace.read() as session:
        populations = population_progress(session, access.project.id, access.workspace.catalog())
    return (
        {row.tag: (row.state, row.outcome and codes(row), row.load_after) for row in rows.values()},
        sorted((rows[test.installation_id].tag, test.anchor, test.result) for test in rows_of(access, StoredTest)),
        {(each.detail, each.installer): each.tally.failed for each in populations if each.tally.failed},
    )


@settings(max_examples=12)
@given(st.lists(steps, min_size=12, max_size=22), st.integers(2, 17))
def test_batches_and_replays_give_the_verdicts_of_one_entry_at_a_time(workspace, later, size):
    alone, batched = new_project(workspace), new_project(workspace)
    kept = []
    for place, sent in enumerate([built("B", {}), built("C", {"embedment": "7"}), *later]):
        if sent["kind"] == "decision":
            seen = {row.tag: row.fingerprint for row in rows_of(alone, Installation)}
            sent = entry("decision", **sent["data"], fingerprint=seen.get(sent["data"]["tag"], ""))
        if send(alone, [(place, sent)]) == ["stored"]:
            kept.append((place, sent))

    for start in range(0, len(kept), size):
        again, new = kept[max(0, start - 1) : start], kept[start : start + size]
        assert send(batched, again + new) == ["duplicate"] * len(again) + ["stored"] * len(new)
    assert set(send(batched, kept)) == {"duplicate"}

    assert judged(batched) == judged(alone)
    assert [fault for audit in verify(workspace.database) for fault in audit.faults] == []
