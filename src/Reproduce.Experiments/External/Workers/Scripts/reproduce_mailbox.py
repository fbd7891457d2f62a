"""The worker's side of the folder that it shares with reproduce. WorkerMessage.cs and WorkerProcess.cs describe the files."""

import os
import struct
import sys
import threading
import time

FOLDER = os.path.dirname(os.path.abspath(__file__))


class Mailbox:
    def __init__(self):
        self.turn = 0
        self.bell = os.environ.pop("REPRODUCE_BELL").encode()

        # The bell has its own handles, whatever the function does to 1 and 2. One pipe keeps their text in order.
        self.pipes = [os.dup(1), os.dup(2)]
        os.dup2(1, 2)
        threading.Thread(target=leave_when_abandoned, daemon=True).start()

    def receive(self):
        """The next request, as a list of (name, value)."""
        self.turn += 1
        path = os.path.join(FOLDER, f"request-{self.turn}")
        idle_since = time.monotonic()
        while not os.path.exists(path + ".sent"):
            time.sleep(min(0.0005 + (time.monotonic() - idle_since) / 200, 0.01))
        with open(path, "rb") as file:
            return [read_field(header, file) for header in iter(file.readline, b"")]

    def send(self, fields):
        path = os.path.join(FOLDER, f"answer-{self.turn}")
        with open(path, "wb") as file:
            for name, value in fields:
                write_field(file, name, value)
        for stream in (sys.stdout, sys.stderr, sys.__stdout__, sys.__stderr__):
            try:
                stream.flush()
            except (AttributeError, OSError, ValueError):
                pass  # The function has closed it, or put something else in its place.
        open(path + ".sent", "wb").close()
        for pipe in self.pipes:
            os.write(pipe, self.bell)


def leave_when_abandoned():
    while os.path.exists(os.path.join(FOLDER, "alive")):
        time.sleep(0.5)
    os._exit(1)


def read_field(header, file):
    name, kind, rows, columns = header.decode().split()
    shape = (int(rows), int(columns))
    if kind == "t1":
        return name, file.read(shape[1]).decode()
    if kind != "f8" or name == "value":
        layout = {"b1": "<?", "i8": "<q", "f8": "<d"}[kind]
        return name, struct.unpack(layout, file.read(int(kind[1])))[0]
    array = sys.modules["numpy"].empty(shape, "<f8")
    file.readinto(array)
    return name, array


def write_field(file, name, value):
    if isinstance(value, str):
        samples = value.encode(errors="backslashreplace")
        header = f"t1 1 {len(samples)}"
    elif isinstance(value, (int, float)):
        samples = struct.pack("<d", value)
        header = "f8 1 1"
    else:
        samples = value.astype(value.dtype.newbyteorder("<"), order="C", copy=False)
        header = f"{value.dtype.kind}{value.dtype.itemsize} {value.shape[0]} {value.shape[1]}"
    file.write(f"{name} {header}\n".encode())
    file.write(samples)
