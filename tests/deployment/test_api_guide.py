import re
import subprocess
import sys

from tests.support.manual import blocks
from tests.support.servers import Api, Installation

SECONDS_TO_COMPILE = 600


def test_the_examples_of_the_api_and_of_backing_up_run(tmp_path):
    (export,) = blocks("api.md", "sh")
    code = "\n".join(blocks("api.md", "python"))
    with Installation(tmp_path, WEBPLANNER_PRECOMPILE=1) as installation:
        server = installation.serve()
        token = installation.shell(f"{export}\necho $TOKEN").strip()
        environment = {"SITE": server.url, "TOKEN": token}
        printed = subprocess.check_output(
            [sys.executable, "-c", code], env=environment, text=True, timeout=SECONDS_TO_COMPILE
        )
        share_path, run_id = re.fullmatch(r"2 pallets: .*(/s/.+/)\nQueued (.+)\n", printed).groups()
        assert Api(server, "none").fetch(share_path)[0] == 200
        assert Api(server, token).wait_until(run_id)["headline"] == "1 pallet"

        (backup,) = [code for code in blocks("deployment.md", "sh") if "backup" in code]
        assert re.search(r"Saved (\d+) rows.*Restored \1 rows", installation.shell(backup), re.S)
        assert Api(server, token).run(run_id)["status"] == "done"
    assert "Traceback" not in server.log
