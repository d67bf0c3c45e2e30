"""A real nginx in front of a daemon, with the configuration that the manual gives."""

import contextlib
import copy
import re
import shutil
import socket
import subprocess

from support.contract import ROOT
from support.daemon import PATIENCE, eventually

NGINX = shutil.which("nginx") or "/usr/sbin/nginx"
MANUAL = (ROOT / "docs/deployment.md").read_text()
(LOCATION,) = re.findall(r"^```nginx\n(.*?)^```", MANUAL, re.MULTILINE | re.DOTALL)
PREFIX = "/wayfare"

FRAME = """
daemon off; master_process off; pid nginx.pid;
events {}
http {
    access_log off;
    client_body_temp_path body; proxy_temp_path proxy;
    fastcgi_temp_path fastcgi; uwsgi_temp_path uwsgi; scgi_temp_path scgi;
    server { listen 127.0.0.1:%d; %s }
}
"""


@contextlib.contextmanager
def behind_nginx(daemon, folder, location=LOCATION):
    """The daemon as it is seen through nginx. Its `url` has the prefix, and paths need none."""
    # A socket that does not listen keeps the port from others, and lets nginx bind it too.
    reserved = socket.socket()
    reserved.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    reserved.bind(("127.0.0.1", 0))
    port = reserved.getsockname()[1]
    location = location.replace("127.0.0.1:8080", f"127.0.0.1:{daemon.port}")
    (folder / "nginx.conf").write_text(FRAME % (port, location))
    process = subprocess.Popen([NGINX, "-p", folder, "-c", "nginx.conf", "-e", "stderr"])
    front = copy.copy(daemon)
    front.port, front.url = port, f"http://127.0.0.1:{port}{PREFIX}"
    front.send = lambda method, path, *rest, **query: type(daemon).send(
        front, method, PREFIX + path, *rest, **query
    )
    try:
        eventually(lambda: process.poll() is not None or (folder / "nginx.pid").exists())
        assert process.returncode is None
        yield front
    finally:
        process.terminate()
        process.wait(PATIENCE)
        reserved.close()
