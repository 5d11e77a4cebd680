import pytest

from tests.deployment.stacks import STACKS, installed

HASTE = {"CONFWEB_STALE_SECONDS": "10", "CONFWEB_TURN_SECONDS": "3"}


@pytest.fixture(scope="package", params=STACKS)
def served(request, tmp_path_factory):
    with installed(request.param, tmp_path_factory.mktemp("site"), **HASTE) as site:
        site.serve()
        yield site


@pytest.fixture
def site(served):
    """A web server with no worker, no run under way, and an owner signed in."""
    yield served
    served.kill(*(process for process in served.processes if process is not served.web))
    for table in ("runs_search", "runs_run", "runs_worker"):
        served.sql(f"DELETE FROM {table}")
    print(served.log)
    served.logs = [log for log in served.logs if "Ctrl-C" in log.read_text()]
