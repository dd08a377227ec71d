"""One module for each suite. Each of its `bench_*` functions measures one case."""
