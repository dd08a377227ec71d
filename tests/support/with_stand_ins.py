"""The `webplanner` command, with the stand-in method. Spawned workers import this module too."""

from solvers import kind_named
from tests.support import stand_in
from webplanner.cli import main

kind_named("pallets").methods.update(stand_in.methods())

if __name__ == "__main__":
    main()
