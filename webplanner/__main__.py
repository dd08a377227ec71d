from webplanner.cli import main

main(prog_name="webplanner")
