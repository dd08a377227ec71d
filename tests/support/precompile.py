"""Compiles kernels on the spare core while the database tests run.

It leaves out the methods that those tests use, which they compile themselves.
"""

import solvers

if __name__ == "__main__":
    for kind in ("containers", "nesting", "pallets", "trucks", "retrieval"):
        for name, method in solvers.kind_named(kind).methods.items():
            if name != solvers.DEFAULT_METHOD or kind in ("containers", "nesting"):
                method.warm_up()
