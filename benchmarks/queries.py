"""The queue and the summary at 100,000 findings.

python -m benchmarks.queries
"""

import random
import tempfile
import time
from pathlib import Path

from benchmarks.common import RADIOCHECK, measure
from radiocheck import Checker
from radiocheck.audit.database import connect
from radiocheck.audit.store import Job, Store
from radiocheck.checking.lint import check_lines
from radiocheck.web.app import create_app
from radiocheck.web.site import Site

_FINDINGS = 100_000


def fill(database: Path, checker: Checker) -> None:
    chance = random.Random(0)
    examples = [example for form in checker.book.forms.values() for example in form.examples if example.expect]
    reports = [
        check_lines(checker.book, [line for e in chance.sample(examples, 8) for line in e.lines]) for _ in range(50)
    ]
    with connect(database, create=True) as connection:
        connection.execute("PRAGMA synchronous = OFF")
        store, count = Store(connection, checker), 0
        while count < _FINDINGS:
            report, day = chance.choice(reports), f"2024-05-{chance.randint(1, 31):02}"
            details = {"day": day, "crew": f"crew {chance.randrange(60)}", "channel": f"channel {chance.randrange(8)}"}
            store.save(Job(Path(f"{count}.txt"), 1, 1, str(count)), report, details)
            count += len(report.findings)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        site = Site(Checker(), Path(folder) / "audit.db", Path(folder))
        assert site.database
        fill(site.database, site.checker)
        client = create_app(site).test_client()
        for page in ("/", "/?search=скорость", "/?page=1500", "/charts", "/search?search=скорость 60", "/acts"):
            began = time.process_time()
            status = client.get(page).status_code
            print(f"{page}: {time.process_time() - began:.2f} s of CPU, status {status}")
        print(f"radiocheck report: {measure(*RADIOCHECK, 'report', '--db', site.database).seconds:.2f} s")
