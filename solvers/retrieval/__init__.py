"""Which rack pallets to fetch, and which store gets them."""

from solvers.kinds import Kind, Method
from solvers.retrieval.model import RetrievalPlan, RetrievalProblem
from solvers.retrieval.options import EpOptions, GaOptions, TuneOptions

KIND = Kind(
    "retrieval",
    RetrievalProblem,
    RetrievalPlan,
    {
        "auto": Method(
            "solvers.retrieval.auto",
            title="Automatic",
            about="Our own search: fetching and store assignment together, with a proven bound.",
            score_label="Cost",
        ),
        "ga": Method(
            "solvers.retrieval.published.ga",
            title="Genetic algorithm",
            about="Sudo, Watanabe and Furukawa's GA, then a second GA that assigns the stores.",
            score_label="Cost",
            options=GaOptions,
            generations=100,
            seconds=60,
        ),
        "ep": Method(
            "solvers.retrieval.published.ep",
            title="Evolutionary programming",
            about="The same study's search by mutation alone, then the GA that assigns the stores.",
            score_label="Cost",
            options=EpOptions,
            generations=100,
            seconds=60,
        ),
        "tune": Method(
            "solvers.retrieval.published.tune",
            title="Tune weights",
            about="Moves four weights round by round, and offers the rounds that none beats.",
            score_label="Cost",
            options=TuneOptions,
            generations=100,
            seconds=60,
        ),
    },
)
