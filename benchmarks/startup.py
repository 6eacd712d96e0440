"""How soon the command answers, and what `check` loads."""

import subprocess
import sys
from collections.abc import Iterator

from benchmarks.projects import Options, scratch
from benchmarks.sheets import write_job
from benchmarks.timing import FIELDQA, Figure, median_seconds, ms, run

_WEB_OR_DATABASE = ("flask", "werkzeug", "granian", "sqlalchemy", "sqlmodel", "sqlite3", "psycopg", "alembic")
_WEB_OR_DATABASE += ("fieldqa.web", "fieldqa.services", "fieldqa.store")


def measure(options: Options) -> Iterator[Figure]:
    with scratch(options) as folder:
        check = [*FIELDQA, "check", *write_job(folder, 20)]
        commands = {"help": [*FIELDQA, "--help"], "flask": [sys.executable, "-c", "import flask"], "check": check}
        took = median_seconds(
            2 * options.rounds,
            {name: lambda line=line: subprocess.run(line, capture_output=True) for name, line in commands.items()},
        )
        traced = run(check[0], "-X", "importtime", *check[1:], exits=(0, 1)).output
    loaded = {line.rpartition("|")[2].strip() for line in traced.splitlines()}
    heavy = [name for name in _WEB_OR_DATABASE if name in loaded]
    both = f"{ms(took['help'])} and {ms(took['flask'])}"
    yield Figure("`fieldqa --help`, to `import flask`", both, took["help"] / took["flask"], most=1.5)
    yield Figure("`fieldqa check` of 20 rows", ms(took["check"]))
    yield Figure("Web or database code that it loads", ", ".join(heavy) or "none", len(heavy), "packages", most=0)
