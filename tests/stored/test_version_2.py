"""An audit database as version 2 stored it. Never regenerate it: every later release must open it as it is."""

import shutil
from pathlib import Path

from radiocheck.audit import batches
from radiocheck.audit.database import connect
from tests.audit.support import stored


def test_audit_database(tmp_path):
    db = Path(shutil.copy(Path(__file__).with_name("v2") / "audit.db", tmp_path))
    edited, emergency, shift = stored(db)
    assert (edited["verdict"], edited["decisions"][0]["gone"]["heard"]) == ("compliant", "70")
    assert [one["code"] for one in emergency["findings"]] == ["missing-attention"]
    assert (shift["corrections"][0]["original"]["text"], shift["utterances"][3]["text"]) == ("Понял.", "Вижу переезд.")
    assert (shift["findings"][-1]["code"], shift["decisions"][0]["added"]) == ("no-call", True)
    with connect(db) as connection:
        assert [(one.state, one.outcome["done"]) for one in batches.latest(connection, 9)] == [("stopped", 2)]
