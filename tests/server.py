"""A real ``lyricsite serve`` on a scratch data folder, and clients of its API."""

import json
import os
import re
import subprocess
import sys
import uuid
from pathlib import Path

import httpx
from websockets.sync.client import connect

COMMAND = [str(Path(sys.executable).with_name("lyricsite"))]
PASSWORD = "a tune of my own"


class Server:
    def __init__(self, folder, command=COMMAND):
        self.folder, self.command, self.port = Path(folder), command, 0
        inherited = {
            name: value
            for name, value in os.environ.items()
            if name not in ("DJANGO_SETTINGS_MODULE", "PYTHONPATH")
        }
        self.environment = inherited | {"LYRICSITE_DATA": str(self.folder / "data")}
        self.log = self.folder / "server.log"

    def start(self):
        with self.log.open("a") as log:
            self.process = subprocess.Popen(
                [*self.command, "serve", "--port", str(self.port)],
                env=self.environment,
                cwd=self.folder,
                stdout=subprocess.PIPE,
                stderr=log,
                text=True,
            )
        address = re.search(r"http://127.0.0.1:(\d+)/", self.process.stdout.readline())
        assert address, self.log.read_text()
        self.port = int(address[1])
        self.url = f"http://127.0.0.1:{self.port}"
        return self

    def kill(self):
        self.process.kill()
        self.process.wait()
        self.process.stdout.close()

    def run(self, *arguments):
        return subprocess.run(
            [*self.command, *arguments], env=self.environment, cwd=self.folder, capture_output=True, text=True
        )

    def client(self, name):
        return Client(self, self.run("token", name, "--create").stdout.strip())


class Client(httpx.Client):
    """A program with a token."""

    def __init__(self, server, token):
        self.server, self.bearer = server, {"Authorization": f"Bearer {token}"}
        super().__init__(base_url=f"{server.url}/api/v1", headers=self.bearer, timeout=60, trust_env=False)

    def upload(self, data, name="tune.musicxml"):
        return self.post("/scores", files={"file": (name, data)}).raise_for_status().json()

    def socket(self, score_id, after=None, headers=None):
        query = "" if after is None else f"?after={after}"
        address = f"ws://127.0.0.1:{self.server.port}/ws/scores/{score_id}/{query}"
        return connect(
            address, additional_headers=self.bearer if headers is None else headers, proxy=None, max_size=None
        )


def new_edit(*ops, base=0):
    return {"id": str(uuid.uuid4()), "base": base, "ops": list(ops)}


def receive(socket, kind):
    """The next frame of this type."""
    while (frame := json.loads(socket.recv(timeout=20)))["type"] != kind:
        pass
    return frame
