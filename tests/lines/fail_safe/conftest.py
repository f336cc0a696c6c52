import json

import pytest

from both_practices import FIXTURES
from wayside.line.load import load_line


@pytest.fixture
def line(line_file):
    def load(path, practices=(), released=False, **sections):
        used = [str(FIXTURES / f"release-1/practice/{name}.yaml") for name in practices if released]
        return load_line(line_file(json.dumps({"format": 1, "use": [str(path), *used], **sections})))

    return load
