from webplanner.documents.paper import Section
from webplanner.kinds.dispatch.parts import Dispatched, fetching, loading
from webplanner.kinds.dispatch.tables import destinations
from webplanner.kinds.retrieval import papers as retrieval
from webplanner.kinds.trucks import papers as trucks


def papers(result: Dispatched) -> list[Section]:
    """Both overviews, then the work in its order: fetch, sort onto pallets, build and load."""
    fetched = fetching(result)
    fleet, *loads = trucks.papers(loading(result))
    table = destinations(result)
    sorting = Section(table.heading, [retrieval.to_tick(fetched, table, "")])
    return [fleet, retrieval.papers(fetched)[0], *retrieval.pick_lists(fetched), sorting, *loads]
