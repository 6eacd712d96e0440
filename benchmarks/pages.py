"""The pages that people wait for, in a large project and in a typical one."""

import random
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from itertools import cycle

from sqlmodel import select

from benchmarks import records, servers
from benchmarks.projects import Options, Project, built, scratch
from benchmarks.timing import Figure, median_seconds, ms
from fieldqa.services.workspace import connect
from fieldqa.store.tables import Installation

_EACH_ROUND = 20  # requests
_SAMPLE = 150  # installations


def measure(options: Options, postgres: bool = False) -> Iterator[Figure]:
    small, large = options.sizes
    with ExitStack() as stack:
        opened = {}
        for size in options.sizes:
            project = built(options, size, postgres)
            ports = [stack.enter_context(servers.ours(project)) for _ in range(2 if postgres else 1)]
            clients = [servers.Client(port).sign_in() for port in ports]
            opened[size] = {name: _opener(clients, paths) for name, paths in _pages(project).items()}
        port, _ = stack.enter_context(servers.datasette(stack.enter_context(scratch(options)), large))
        row_page = _opener([servers.Client(port)], [f"/site/records/{records.tag(n)}" for n in _sample(large)])

        for name in opened[small]:
            rivals = {size: opened[size][name] for size in options.sizes}
            rivals |= {"datasette": row_page} if name == "Label page" else {}
            median_seconds(_EACH_ROUND, rivals)  # warms up
            took = median_seconds(options.rounds * _EACH_ROUND, rivals)
            both = f"{ms(took[large])} and {ms(took[small])}"
            yield Figure(f"{name}, {large:,} to {small:,}", both, took[large] / took[small], most=1.5)
            if peer := took.get("datasette"):
                both = f"{ms(took[large])} and {ms(peer)}"
                yield Figure(f"{name} at {large:,}, to Datasette's row page", both, took[large] / peer, most=1)


def measure_postgres(options: Options) -> Iterator[Figure]:
    """Two app servers for each size, asked in turn."""
    return measure(options, postgres=True)


def _opener(clients: list[servers.Client], paths: list[str]) -> Callable[[], object]:
    turns = zip(cycle(clients), cycle(paths))
    return lambda: servers.Client.get(*next(turns))


def _sample(size: int) -> list[int]:
    return random.Random(size).sample(range(size), _SAMPLE)


def sampled(project: Project) -> list[Installation]:
    """Installations from all over the project."""
    workspace, tags = connect(project.folder, project.database_url), map(records.tag, _sample(project.size))
    with workspace.read() as session:
        query = select(Installation).where(Installation.project_id == project.id, Installation.tag.in_(list(tags)))
        rows = session.exec(query.order_by(Installation.id)).all()
    workspace.database.close()
    return list(rows)


def _pages(project: Project) -> dict[str, list[str]]:
    rows, home = sampled(project), f"/p/{project.id}"
    listing = f"{home}/installations"
    pages = {
        "Label page": [f"/i/{row.id}" for row in rows],
        "List": [listing],
        "List, a later page": [f"{listing}?after={row.sort_key}" for row in rows],
        "List, failures": [f"{listing}?state=fail"],
        "Search for a tag": [f"{listing}?search={row.tag}" for row in rows],
        "Search for a lot": [f"{listing}?search={row.lot}" for row in rows if row.lot],
        "Search for a crew and a level": [f"{listing}?search={row.installer} {row.area}" for row in rows],
        "Project page": [home],
        "Engineer's queue": [f"{home}/queue"],
    }
    return {name: [path.replace(" ", "+") for path in paths] for name, paths in pages.items()}
