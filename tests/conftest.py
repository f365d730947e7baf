import pytest
from hypothesis import HealthCheck, settings

# The same cases on every run and machine, however busy it is.
settings.register_profile(
    "repeatable",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("repeatable")


@pytest.fixture(autouse=True)
def own_home(tmp_path, monkeypatch):
    """No test sees the layouts or settings of the person who runs it."""
    monkeypatch.setenv("ERLANGCALC_HOME", str(tmp_path / "home"))
