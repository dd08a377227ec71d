"""Real `webplanner` processes on loopback, for tests and benchmarks. They signal only their own."""

import json
import os
import re
import shlex
import signal
import subprocess
import sys
import tempfile
import time
import urllib.error
import urllib.request
from contextlib import suppress
from functools import cache
from pathlib import Path

import psutil
from websockets.sync.client import connect

from webplanner.installation.environment import DATABASE_FILE

ROOT = Path(__file__).resolve().parents[2]
WEBPLANNER = [sys.executable, "-m", "webplanner"]
WITH_STAND_INS = [sys.executable, "-m", "tests.support.with_stand_ins"]
START_DJANGO = "from webplanner.cli.startup import start_django; start_django()\n"
PATIENCE = 120
"""Seconds. Only a failing test waits this long."""

_opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def eventually(condition, seconds=PATIENCE):
    """Wait for `condition()` to be true, and return it."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"Still not true after {seconds} s"
        time.sleep(0.05)
    return value


@cache
def _empty_database():
    with tempfile.TemporaryDirectory() as folder:
        Installation(folder, [sys.executable, "-c", START_DJANGO]).run()
        return Path(folder, "data", DATABASE_FILE).read_bytes()


class Installation:
    """A data folder and its settings. As a context, it stops whatever it has started.

    Making the tables takes seconds, so all but `run` begin with a copy of an empty database.
    """

    def __init__(self, folder, program=WEBPLANNER, cwd=ROOT, **settings):
        self.folder, self.program, self.cwd = Path(folder), program, cwd
        self.folder.mkdir(parents=True, exist_ok=True)
        ours = ("WEBPLANNER_", "DJANGO_", "DATABASE_URL", "REDIS_URL")
        self.env = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
        self.env |= {"WEBPLANNER_DATA_DIR": str(self.folder / "data"), "WEBPLANNER_PRECOMPILE": "0"}
        self.env |= {name: str(value) for name, value in settings.items()}
        self.processes = []

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for process in self.processes:
            process.stop()

    def run(self, *arguments, input=None, check=True):
        return self._complete([*self.program, *map(str, arguments)], input, check)

    def python(self, code):
        """Run code against this installation's database, and return what it prints."""
        self.provide_database()
        command = [sys.executable, "-c", START_DJANGO + code]
        return self._complete(command, None, True).stdout.strip()

    def shell(self, script):
        """Run a manual's commands in this folder, answering yes, and return what they print."""
        self.provide_database()
        define = f'webplanner() {{ {shlex.join(map(str, self.program))} "$@"; }}'
        command = ["sh", "-ec", f"{define}\ncd {shlex.quote(str(self.folder))}\n{script}"]
        return self._complete(command, "y\n", True).stdout

    def token(self, name):
        self.provide_database()
        return self.run("token", name).stdout.strip()

    def serve(self, workers=1, port=0):
        self.provide_database()
        server = Process(self, "serve", "--port", port, "--workers", workers)
        server.url = server.wait_for(r"running at (\S+)/")[1]
        return server

    def worker(self):
        worker = Process(self, "worker")
        worker.wait_for("Waiting for runs")
        return worker

    def provide_database(self):
        """Not for a database server, or for a package that is installed elsewhere."""
        database = Path(self.env["WEBPLANNER_DATA_DIR"], DATABASE_FILE)
        is_usual = self.program[0] == sys.executable and not self.env.get("DATABASE_URL")
        if is_usual and not database.exists():
            database.parent.mkdir(exist_ok=True)
            database.write_bytes(_empty_database())

    def _complete(self, command, input, check):
        done = subprocess.run(
            command,
            env=self.env,
            cwd=self.cwd,
            input=input,
            capture_output=True,
            text=True,
            timeout=PATIENCE,
            start_new_session=bool(input),  # with no terminal, a password prompt reads `input`
        )
        assert not check or done.returncode == 0, done.stderr
        return done


class Process:
    """A `serve` or `worker` command, with its children."""

    url = ""

    def __init__(self, installation, *arguments):
        self.installation = installation
        self._log = installation.folder / f"{arguments[0]}-{len(installation.processes)}.log"
        with self._log.open("w") as log:
            self.popen = subprocess.Popen(
                [*installation.program, *map(str, arguments)],
                env=installation.env,
                cwd=installation.cwd,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )
        installation.processes.append(self)

    @property
    def log(self):
        return self._log.read_text(encoding="utf-8")

    def wait_for(self, pattern):
        eventually(lambda: re.search(pattern, self.log) or self.popen.poll() is not None)
        found = re.search(pattern, self.log)
        assert found, self.log
        return found

    def children(self):
        return psutil.Process(self.popen.pid).children(recursive=True)

    def newest_worker(self):
        pid = int(re.findall(r"Worker process (\d+) started", self.log)[-1])
        return next(child for child in self.children() if child.pid == pid)

    def kill(self):
        """Like a power cut: nothing gets to tidy up."""
        children = self.children()
        self.popen.kill()
        self.popen.wait()
        for child in children:
            with suppress(psutil.NoSuchProcess):
                child.kill()

    def stop(self, how=signal.SIGTERM):
        if self.popen.poll() is None:
            self.popen.send_signal(how)
            try:
                self.popen.wait(30)
            except subprocess.TimeoutExpired:
                self.kill()
                raise
        return self.popen.returncode


class Api:
    """A client of one server, with one token."""

    def __init__(self, server, token):
        self.url, self.headers = server.url, {"Authorization": f"Bearer {token}"}

    def fetch(self, path, method="GET", body=None):
        """The status and the body."""
        data = None if body is None else json.dumps(body).encode()
        headers = {"Content-Type": "application/json", **self.headers}
        request = urllib.request.Request(self.url + path, data, headers, method=method)
        try:
            with _opener.open(request, timeout=PATIENCE) as response:
                return response.status, response.read()
        except urllib.error.HTTPError as error:
            return error.code, error.read()

    def call(self, method, path, body=None):
        status, content = self.fetch(f"/api/v1{path}", method, body)
        assert status < 300, (status, content)
        return json.loads(content or "null")

    def start(self, problem, **fields):
        return self.call("POST", "/plans", {"problem": problem, **fields})["id"]

    def run(self, run_id):
        return self.call("GET", f"/plans/{run_id}")

    def wait_until(self, run_id, *statuses, seconds=PATIENCE):
        """The run, once it has one of `statuses` or has ended."""
        statuses = (*statuses, "done", "failed", "cancelled")
        return eventually(lambda: (run := self.run(run_id))["status"] in statuses and run, seconds)

    def watch(self, run_id):
        return open_socket(self.url, f"/ws/plans/{run_id}/", self.headers)

    def events(self, run_id):
        """All of them, to the run's end."""
        with self.watch(run_id) as socket:
            return read_until(socket, lambda event: event.get("status") in ENDS)


ENDS = ("done", "failed", "cancelled")


def open_socket(url, path, headers=None):
    address = url.replace("http", "ws", 1) + path
    return connect(address, additional_headers=headers, max_size=None, max_queue=None, proxy=None)


def read_until(socket, is_last):
    events = [json.loads(socket.recv(PATIENCE))]
    while not is_last(events[-1]):
        events.append(json.loads(socket.recv(PATIENCE)))
    return events
