from tests.support.crowds import fill_lists, query_counts
from tests.support.people import bearer


def test_lists_make_as_many_queries_for_many_rows_as_for_few(signed_in, team, owner):
    headers = bearer(owner)
    fill_lists(team, range(3))
    few = query_counts(signed_in, headers)
    fill_lists(team, range(3, 300))
    assert query_counts(signed_in, headers) == few
