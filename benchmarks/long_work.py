"""Long work begun as a browser begins it, while an inspector goes on submitting to the same server."""

import json
import re
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from statistics import median
from typing import NamedTuple

from benchmarks import records, servers
from benchmarks.projects import Options, Project, copy_of
from benchmarks.sheets import write_table
from benchmarks.timing import Figure, ms, seconds

_BETWEEN_SUBMITS = 0.25  # seconds
_BOUNDARY = "benchmark-upload"


class Watched(NamedTuple):
    seconds: float
    waits: list[float]
    steps: int  # different figures that the progress page showed

    def figure(self, what: str) -> Figure:
        shown = f"{self.seconds:.1f} s, {self.steps} steps of progress; median wait {ms(median(self.waits))}"
        return Figure(f"Worst wait of a submit during {what}", shown, max(self.waits) * 1000, "ms")


class Office:
    """Someone at a desk, and the inspector who must not notice."""

    def __init__(self, project: Project, port: int) -> None:
        self.project, self.home = project, f"/p/{project.id}"
        self.desk, self.tablet = servers.Client(port).sign_in(), servers.Client(port, project.token)
        self.numbers = count(3 * project.size)
        self.progress: set[str] = set()

    def watch(self, work: Callable[[], object]) -> Watched:
        self.progress.clear()
        waits = []
        with ThreadPoolExecutor(1) as pool:
            working = pool.submit(seconds, work)
            while not waits or not working.done():
                time.sleep(_BETWEEN_SUBMITS)
                waits.append(seconds(self._submit))
        return Watched(working.result(), waits, len(self.progress))

    def _submit(self) -> None:
        body = json.dumps(records.observation(next(self.numbers))).encode()
        self.tablet.post(f"/api/v1/projects/{self.project.id}/observations", body)

    def follow(self) -> str:
        """Stay on the progress page, if the last request led to one. Gives the address that it ends at."""
        address = self.desk.location
        if not address.startswith("/jobs/"):
            return address
        while 'data-status="running"' in (page := self.desk.text(address)):
            self.progress.update(re.findall(r'<progress[^>]* value="(\d+)"', page))
            time.sleep(0.2)
        assert 'data-status="done"' in page, page
        return re.search('class="button primary" href="(.+?)"', page)[1]

    def issue_proof_report(self) -> None:
        self.desk.post_form(f"{self.home}/reports/new/proof", language="en")
        assert "issued=" in self.follow()

    def import_log(self, log: bytes) -> None:
        head = f'--{_BOUNDARY}\r\nContent-Disposition: form-data; name="log"; filename="log.csv"\r\n\r\n'
        self.desk.send(
            "POST",
            f"{self.home}/import",
            b"".join((head.encode(), log, f"\r\n--{_BOUNDARY}--\r\n".encode())),
            Content_Type=f"multipart/form-data; boundary={_BOUNDARY}",
            X_CSRFToken=self.desk.csrf_token,
        )
        self.desk.post_form(self.follow(), confirm="yes")
        assert "Saved." in self.desk.text(self.follow())

    def revise(self, detail: records.Row) -> None:
        body = json.dumps({"rows": [detail | {"tension": "2600"}], "reason": "Heavier loads"}).encode()
        self.desk.send("POST", f"/api/v1/projects/{self.project.id}/details", body, X_CSRFToken=self.desk.csrf_token)


def measure_report(options: Options) -> Iterator[Figure]:
    watched = {}
    for size in (options.sizes[1] // 10, options.sizes[1]):
        with copy_of(options, size) as project, servers.ours(project) as port:
            office = Office(project, port)
            office.desk.post_form(f"{office.home}/reports/new/daily", language="en")  # loads the fonts
            office.follow()
            watched[size // records.TESTED] = office.watch(office.issue_proof_report)
    (few, short), (many, long) = watched.items()
    both = f"{long.seconds:.1f} s and {short.seconds:.1f} s"
    yield Figure(f"Proof-test report, {many:,} tests to {few:,}", both, long.seconds / short.seconds, most=11)
    yield long.figure(f"the report of {many:,}")


def measure_waits(options: Options) -> Iterator[Figure]:
    """The import puts every row on one detail, which is then revised."""
    small, large = options.sizes
    detail = records.DETAILS[0]
    numbers = (n for n in count(4 * small + large) if records.reading(n)["detail"] == detail["detail"])
    like = [records.reading(next(numbers)) for _ in range(500)]
    rows = (like[number % len(like)] | {"tag": f"U-{number:06}"} for number in range(large))
    with copy_of(options, small) as project, servers.ours(project) as port:
        office, log = Office(project, port), write_table(project.folder / "log.csv", rows).read_bytes()
        yield office.watch(lambda: time.sleep(3)).figure("nothing")
        yield office.watch(lambda: office.import_log(log)).figure(f"the preview and import of {large:,} rows")
        yield office.watch(lambda: office.revise(detail)).figure(f"a revision over those {large:,}")
