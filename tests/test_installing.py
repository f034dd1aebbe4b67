"""What pip builds works away from the checkout."""

import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import httpx

from tests.melody import musicxml
from tests.server import Server

ROOT = Path(__file__).resolve().parents[1]


def test_an_install_from_git_serves_pages_static_files_and_engravings(tmp_path):
    source, environment, elsewhere = (tmp_path / name for name in ("source", "venv", "elsewhere"))
    shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns(".*", "__pycache__"))
    git = ["git", "-C", source, "-c", "user.name=Test", "-c", "user.email=test@example.org"]
    for step in (["init", "-q"], ["add", "."], ["commit", "-qm", "Snapshot"]):
        subprocess.run([*git, *step], check=True)
    subprocess.run([sys.executable, "-m", "venv", environment], check=True)
    subprocess.run(
        [environment / "bin/pip", "install", "-q", "--no-deps", f"git+file://{source}"], check=True
    )
    shutil.rmtree(source)
    # The dependencies are borrowed. The checkout is not: a folder named in a .pth file has its own ignored.
    (next(environment.glob("lib/*/site-packages")) / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    elsewhere.mkdir()
    server = Server(elsewhere, [str(environment / "bin/lyricsite")]).start()
    try:
        shown = server.run(
            "manage", "shell", "-c", "from django.conf import settings as s; print(s.DEBUG, s.ASSETS)"
        )
        assert f"False {environment}" in shown.stdout
        with httpx.Client(base_url=server.url, trust_env=False, timeout=60) as visitor:
            home = visitor.get("/").text
            assert "Nacht," in home
            linked = [
                *re.findall(r'(?:href|src)="(/(?:static|fonts)/[^"]+)"', home),
                "/static/js/score/caret.js",
            ]
            assert len(linked) > 5
            assert {visitor.get(address).status_code for address in linked} == {200}
        ann = server.client("ann")
        assert "<svg" in ann.get(f"/scores/{ann.upload(musicxml('c d e f'))['id']}/systems/1.svg").text
    finally:
        server.kill()


def test_the_server_commands_fail_in_one_line(server):
    for arguments, cause in [
        (["token", "nobody"], "nobody"),
        (["serve", "--port", str(server.port)], "cannot listen"),
    ]:
        failed = server.run(*arguments)
        assert (failed.returncode, failed.stdout, failed.stderr.count("\n")) == (1, "", 1)
        assert cause in failed.stderr
