from functools import partial

import pytest

from radiocheck.audit.details import Describer
from radiocheck.audit.runner import Audit, local_workers, open_store


@pytest.fixture
def db(tmp_path):
    return tmp_path / "audit.db"


@pytest.fixture
def audit(checker, db):
    def audit(folder, checker=checker, roster=None):
        with open_store(db, checker) as store:
            one = Audit(store, partial(local_workers, checker), Describer(roster=roster))
            one.run([folder])
        return dict(+one.counts)

    return audit
