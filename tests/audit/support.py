import ctypes
import os
import subprocess
import sys

import pytest

from radiocheck.audit import queries, review
from radiocheck.audit.database import connect
from tests.support import COMMAND

needs_permissions = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's file permissions")
_DROP_CAPABILITY, _IGNORING_PERMISSIONS = 24, (1, 2)


def stored(db):
    with connect(db) as connection:
        return [
            review.load(connection, row["id"]).as_json() for row in queries.recordings(connection, queries.Filter())
        ]


def run_as_a_user(*arguments):
    """Root reads and writes whatever the permissions say, so the command gives that power up."""
    prctl = ctypes.CDLL(None).prctl

    def give_up_power():
        for capability in _IGNORING_PERMISSIONS if os.geteuid() == 0 else ():
            prctl(_DROP_CAPABILITY, capability, 0, 0, 0)

    command = [*COMMAND, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", preexec_fn=give_up_power, timeout=300)
