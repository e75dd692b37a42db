"""The real sounddevice path, through a PulseAudio null sink of the test's own."""

import ctypes.util
import json
import shutil
import signal
import subprocess
import tempfile
from pathlib import Path

import pytest

from tests.support import COMMAND, GOOD, encode, eventually, objects, run, sample

needs_sound = pytest.mark.skipif(
    not (shutil.which("pulseaudio") and ctypes.util.find_library("portaudio")),
    reason="needs pulseaudio, libasound2-plugins and libportaudio2",
)


@pytest.fixture
def play(tmp_path, monkeypatch, listener):
    with tempfile.TemporaryDirectory() as folder:
        socket = Path(folder, "socket")
        monkeypatch.setenv("PULSE_SERVER", f"unix:{socket}")
        modules = [
            "-L",
            f"module-native-protocol-unix auth-anonymous=1 socket={socket}",
            "-L",
            "module-null-sink sink_name=cab norewinds=1",
        ]
        command = [shutil.which("pulseaudio"), "-n", "--exit-idle-time=-1", "--use-pid-file=no", *modules]
        server = subprocess.Popen(command, env={"HOME": folder, "XDG_RUNTIME_DIR": folder}, stderr=subprocess.DEVNULL)
        eventually(socket.exists)
        yield lambda samples: subprocess.run(["paplay", encode(tmp_path / "played.wav", samples)], check=True)
        server.kill()
        server.wait()


@needs_sound
def test_live_hears_a_virtual_microphone(play):
    assert "pulse" in [device["name"] for device in objects(run("devices", "--json"))]
    assert "no input matches" in run("live", "--device", "studio").stderr
    with subprocess.Popen(
        [*COMMAND, "live", "--device", "PULS", "--json"], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as live:
        next(line for line in live.stderr if b"Listening" in line)
        play(sample("faulty"))
        live.send_signal(signal.SIGINT)
        events = [json.loads(line) for line in live.stdout]
    assert "readback-mismatch" in [event["code"] for event in events if event["event"] == "finding"]


@needs_sound
def test_drill_hears_a_virtual_microphone(play):
    command = [*COMMAND, "drill", "--device", "pulse", "--topic", "cab-21", "--role", "assistant", "--rounds", "1"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as drill:
        eventually(lambda: b"speak now" in drill.stdout.read1())
        play(sample("compliant")[:52_000])
        assert b"Right answers: 1/1" in drill.stdout.read()


def test_only_the_microphone_needs_portaudio(write):
    broken = write("lib/sounddevice.py", "raise OSError('PortAudio library not found')").parent
    done = run("live", PYTHONPATH=str(broken))
    assert (done.returncode, "apt install libportaudio2" in done.stderr) == (2, True)
    assert run("check", write("a.txt", GOOD), PYTHONPATH=str(broken)).returncode == 0
