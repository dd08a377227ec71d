from types import SimpleNamespace

import pytest

from solvers import Progress, Stop, parse_problem
from solvers.dispatch import auto
from solvers.dispatch.pacing import WhileGaining, WhileSavingATruck
from solvers.search import Search, driver
from tests.support.cargo import box

MOST = 100.0


def report(elapsed, best, metres=0.0):
    return Progress(1, best, best, best, elapsed, series={"Loading metres": metres})


def saving(dogged=False):
    """For trucks of 10 m, and a load that takes at least two."""
    problem = {
        "kind": "trucks",
        "truck": {"length": 10000, "width": 1000, "height": 1000},
        "pallet": {"length": 1000, "width": 1000, "deck_height": 100},
        "boxes": [box("crate", 1000, 1000, 900, 20)],
    }
    return WhileSavingATruck(parse_problem(problem), dogged)


def test_fetching_goes_on_for_twice_as_long_as_it_has_gained():
    pace = WhileGaining()
    reports = [(1, 2000), (20, 1000), (30, 999.5), (35, 998), (60, 900)]
    assert [pace(report(*each), MOST) for each in reports] == [35, 40, 40, 70, 100]


@pytest.mark.parametrize(("trucks", "metres"), [(3, 25), (2, 10.1)])
def test_loading_keeps_to_its_share_if_no_truck_can_be_saved(trucks, metres):
    pace = saving()
    assert [pace(report(at, trucks, metres), MOST) for at in (1, 30)] == [35, 35]


def test_a_truck_that_is_saved_late_is_not_left_to_a_shorter_trial():
    pace = saving()
    reports = [(1, 3, 21), (30, 3, 20.4), (42, 3, 20.2), (45, 2, 20)]
    assert [pace(report(*each), MOST) for each in reports] == pytest.approx([35, 50, 70, 100])


def test_a_truck_that_is_saved_early_leaves_time_for_trials():
    pace = saving()
    assert [pace(report(*each), MOST) for each in [(1, 3, 21), (9, 2, 19)]] == [35, 35]


@pytest.mark.parametrize(("dogged", "seconds"), [(False, 40), (True, 100)])
def test_only_a_dogged_search_goes_on_when_the_truck_comes_no_nearer(dogged, seconds):
    pace = saving(dogged)
    assert pace(report(34, 3, 20.5), MOST) == pytest.approx(34 / 0.6)
    assert pace(report(60, 3, 20.5), MOST) == pytest.approx(seconds)


def test_a_stage_ends_when_its_pace_says(monkeypatch):
    clock = SimpleNamespace(now=0.0, monotonic=lambda: clock.now)
    monkeypatch.setattr(driver, "time", clock)
    stage = auto._stage(Search(Stop(seconds=200)), "Fetching", 0.5, None, pace=WhileGaining())
    while not stage.finished():
        clock.now += 1
        stage.report(max(70, 100 - clock.now))
    assert clock.now == 60
