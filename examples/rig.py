"""Drives `graybody serve` from a test rig. Needs NumPy: python3 rig.py ADDRESS"""

import io
import json
import sys
import time
import urllib.error
import urllib.parse
import urllib.request

import numpy

address = urllib.parse.urlsplit(sys.argv[1])
token = urllib.parse.parse_qs(address.query)["token"][0]


def call(route, body=None):
    """A GET, or with a body a POST. Gives the reply's bytes."""
    request = urllib.request.Request(
        f"{address.scheme}://{address.netloc}/v1/{route}",
        data=None if body is None else json.dumps(body).encode(),
        headers={"Authorization": f"Bearer {token}"},
    )
    try:
        with urllib.request.urlopen(request) as reply:
            return reply.read()
    except urllib.error.HTTPError as refusal:
        sys.exit(json.load(refusal)["error"])


while json.loads(call("sources"))[0]["status"] == "connecting":
    time.sleep(0.1)

print("settings", call("settings", {"gain.mode": "high"}).decode())
call("record/start", {})

readings = json.loads(call("readings?spot=10,10"))
print("spot", readings["spots"][0]["value"], readings["unit"])

frame = numpy.load(io.BytesIO(call("frame.npy")))
print("frame", frame.shape, f"{numpy.median(frame):.2f}")

print("snapshot", json.loads(call("snapshot", {}))["path"])
time.sleep(1)
print("recording", json.loads(call("record/stop", {}))["path"])
