import re
import subprocess
import sys

from tests.support.servers import ROOT, Api, Installation

SECONDS_TO_COMPILE = 600


def test_the_examples_of_the_api_guide_run(tmp_path):
    guide = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    code = "\n".join(re.findall(r"```python\n(.*?)```", guide, re.DOTALL))
    with Installation(tmp_path, WEBPLANNER_PRECOMPILE=1) as installation:
        server, token = installation.serve(), installation.token("erp")
        environment = {"SITE": server.url, "TOKEN": token}
        printed = subprocess.check_output(
            [sys.executable, "-c", code], env=environment, text=True, timeout=SECONDS_TO_COMPILE
        )
        share_path, run_id = re.fullmatch(r"2 pallets: .*(/s/.+/)\nQueued (.+)\n", printed).groups()
        assert Api(server, "none").fetch(share_path)[0] == 200
        assert Api(server, token).wait_until(run_id)["headline"] == "1 pallet"
    assert "Traceback" not in server.log
