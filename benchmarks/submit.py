"""Eight clients submit records one at a time, and sync them a hundred at a time."""

import gzip
import json
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from itertools import count
from statistics import median
from typing import NamedTuple
from uuid import uuid4

from benchmarks import records, servers
from benchmarks.projects import Options, Project, copy_of, scratch, scratch_database
from benchmarks.timing import Figure, ms, percentile, seconds, take_turns

CLIENTS = 8
BATCH = 100
_SINGLES, _BATCHES = 600, 16  # requests in a round


class Round(NamedTuple):
    rate: float  # requests a second
    waits: list[float]
    answers: list[bytes]


def measure(options: Options) -> Iterator[Figure]:
    for size in options.sizes:
        with ExitStack() as stack:
            project, folder = stack.enter_context(copy_of(options, size)), stack.enter_context(scratch(options))
            bare = stack.enter_context(servers.bare(f"sqlite:///{folder}/bare.db"))
            datasette = stack.enter_context(servers.datasette(folder, size))
            yield from _compare(options, project, [stack.enter_context(servers.ours(project))], [bare], datasette)


def measure_postgres(options: Options) -> Iterator[Figure]:
    """Each of us has two app servers, and the clients are shared out between them."""
    with ExitStack() as stack:
        project = stack.enter_context(copy_of(options, options.sizes[1], postgres=True))
        url = stack.enter_context(scratch_database(options))
        ours = [stack.enter_context(servers.ours(project)) for _ in range(2)]
        bare = [stack.enter_context(servers.bare(url)) for _ in range(2)]
        datasette = stack.enter_context(servers.datasette(stack.enter_context(scratch(options)), project.size))
        yield from _compare(options, project, ours, bare, datasette)


def _compare(
    options: Options, project: Project, ours: list[int], bare: list[int], datasette: tuple[int, str]
) -> Iterator[Figure]:
    numbers, api = count(project.size), f"/api/v1/projects/{project.id}"

    def single() -> object:
        return records.observation(next(numbers))

    def batch() -> object:
        return {"entries": [{"id": str(uuid4()), "kind": "observation", "data": single()} for _ in range(BATCH)]}

    def flat() -> object:
        return {"row": records.reading(next(numbers))}

    rivals = {
        "single": lambda: _load(ours, project.token, f"{api}/observations", single, _SINGLES),
        "sync": lambda: _load(ours, project.token, f"{api}/entries", batch, _BATCHES),
        "bare": lambda: _load(bare, None, "/records", single, _SINGLES),
        "datasette": lambda: _load([datasette[0]], datasette[1], "/site/records/-/insert", flat, _SINGLES // 2),
    }
    rounds = {name: found[1:] for name, found in take_turns(options.rounds + 1, rivals).items()}  # one warms up
    for answer in (answer for each in rounds["sync"] for answer in each.answers):
        assert {receipt["status"] for receipt in json.loads(gzip.decompress(answer))["receipts"]} == {"stored"}
    rate = {name: median(each.rate for each in found) for name, found in rounds.items()}
    waits = [wait for each in rounds["single"] for wait in each.waits]
    usual, slow = median(waits), percentile(waits, 0.99)
    what, own, synced = f"Submit at {project.size:,}", rate["single"], rate["sync"] * BATCH
    for name, peer, least in (("bare", "the bare insert", 0.5), ("datasette", "Datasette", 2)):
        yield Figure(f"{what}, to {peer}", f"{own:,.0f}/s and {rate[name]:,.0f}/s", own / rate[name], least=least)
    yield Figure(f"{what}, p99 to median", f"{ms(slow)} and {ms(usual)}", slow / usual, most=5)
    yield Figure(f"Sync at {project.size:,}, to singles", f"{synced:,.0f}/s and {own:,.0f}/s", synced / own, least=4)


def _load(ports: list[int], token: str | None, path: str, make: Callable[[], object], requests: int) -> Round:
    bodies = iter([json.dumps(make()).encode() for _ in range(requests)])
    waits, answers = [], []

    def send(number: int) -> None:
        client = servers.Client(ports[number % len(ports)], token)
        for body in bodies:
            began = time.perf_counter()
            answers.append(client.post(path, body))
            waits.append(time.perf_counter() - began)

    with ThreadPoolExecutor(CLIENTS) as pool:
        took = seconds(lambda: list(pool.map(send, range(CLIENTS))))
    return Round(requests / took, waits, answers)
