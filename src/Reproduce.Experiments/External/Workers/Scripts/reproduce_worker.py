"""Loads a user's function once, and calls it for each request of reproduce."""

import faulthandler
import inspect
import os
import sys
import time
import traceback

# Python may have been told to leave a script's own folder off the path.
sys.path.append(os.path.dirname(os.path.abspath(__file__)))

import reproduce_sources as sources
from reproduce_mailbox import FOLDER, Mailbox
from reproduce_packages import is_local

try:
    import numpy as np
except ImportError as error:
    np = None
    WHY_NO_NUMPY = str(error).strip().splitlines()[-1]

SUPPLIED = ("boundary", "report")


class Refusal(Exception):
    """A fault that needs no traceback."""


def to_array(value, what):
    """Brings a tensor from its device, and so waits until the device has computed it."""
    if value is None:
        raise Refusal(f"{what} is None. Is a return statement missing?")
    if hasattr(value, "detach"):
        value = value.detach()
    if hasattr(value, "cpu"):
        value = value.cpu()
    if hasattr(value, "__cuda_array_interface__") and hasattr(value, "get"):
        value = value.get()
    if "bfloat16" in str(getattr(value, "dtype", "")):
        value = value.float() if hasattr(value, "float") else value.astype("float32")
    if isinstance(value, tuple) and any(np.ndim(part) > 1 for part in value):
        raise Refusal(f"{what} is a tuple of {len(value)} values. Give only one.")
    try:
        array = np.asarray(value)
    except (TypeError, ValueError) as error:
        raise Refusal(f"{what} is a {type(value).__name__} that NumPy cannot make an array of: {error}") from None
    if array.dtype.kind == "c":
        # An inverse FFT leaves an imaginary part of the size of rounding errors.
        if not np.abs(array.imag).max(initial=0) <= 1e-5 * np.abs(array.real).max(initial=0):
            raise Refusal(f"{what} is complex. Give its real part, .real.")
        array = array.real
    if array.dtype.kind not in "buif":
        raise Refusal(f"{what} is a {type(value).__name__}, which does not hold numbers. Give an array.")
    return array.astype(float) if array.dtype.itemsize > 8 else array


def to_image(value, what):
    array = to_array(value, what)
    shape = array.shape
    while array.ndim > 2 and 1 in array.shape:
        array = array.squeeze(array.ndim - 1 if array.shape[-1] == 1 else array.shape.index(1))
    if array.ndim != 2 or array.size == 0:
        raise Refusal(f"{what} has the shape {shape}. Give one grey image, of rows by columns.")
    return array


def to_number(value, what):
    array = to_array(value, what)
    if array.size != 1:
        raise Refusal(f"{what} has the shape {array.shape}. Give one number.")
    return float(array.item())


def wait_for_device(value, what):
    """A GPU works on after a call returns, and that time is the method's."""
    device = getattr(value, "device", None)
    kind = "cuda" if getattr(value, "is_cuda", False) else getattr(device, "type", "")
    backend = getattr(sys.modules.get("torch"), str(kind), None)
    if hasattr(value, "block_until_ready"):
        value.block_until_ready()
    elif hasattr(backend, "synchronize") and kind != "cpu":
        # Apple's GPU is the only device of its kind, and takes no argument.
        backend.synchronize(*([] if kind == "mps" else [device]))
    elif hasattr(device, "synchronize"):
        device.synchronize()
    elif value is not None and kind != "cpu":
        # Any other device, and any lazy array, must finish in order to copy its values.
        to_array(value, what)


class Progress:
    """The clock of one call, which stands still during a report."""

    def __init__(self, mailbox, watched):
        self.mailbox = mailbox
        self.watched = watched
        self.iterations = 0
        self.unsent = []
        self.start = time.perf_counter()

    def seconds(self):
        return time.perf_counter() - self.start

    def report(self, estimate=None, objective=None):
        wait_for_device(estimate, "The reported estimate")
        wait_for_device(objective, "The reported objective")
        seconds = self.seconds()
        self.iterations += 1
        if self.watched:
            value = 0 if objective is None else to_number(objective, "The reported objective")
            self.unsent.append([self.iterations, seconds, objective is not None, value])
            if estimate is not None:
                image = to_image(estimate, "The reported estimate")
                self.mailbox.send([("kind", "iterate"), ("estimate", image), *self.take_reports()])
                self.mailbox.receive()
        self.start = time.perf_counter() - seconds

    def take_reports(self):
        fields = [("reports", np.array(self.unsent, float))] if self.unsent else []
        self.unsent = []
        return fields


class Worker:
    def __init__(self, mailbox):
        self.mailbox = mailbox
        self.function = None
        self.names = []

    def load(self, request):
        given = dict(request)
        if np is None:
            raise Refusal(
                f"{sys.executable} has no NumPy ({WHY_NO_NUMPY}). Install it with '{sys.executable} -m pip install "
                "numpy', activate an environment that has it, or name another interpreter."
            )
        module = sources.load(given["file"])
        self.function = getattr(module, given["function"], None)
        if not callable(self.function):
            functions = [name for name, value in vars(module).items() if inspect.isfunction(value)]
            raise Refusal(
                f"It has no function '{given['function']}'. Define it, or name another as FILE:NAME. "
                f"Its functions are: {', '.join(functions) or 'none'}."
            )
        version = f"Python {sys.version.split()[0]}, NumPy {np.__version__}"
        return [("version", version), *self.describe(given["function"])]

    def describe(self, name):
        try:
            signature = inspect.signature(self.function)
        except (TypeError, ValueError):
            return [("takes_any", 1)]
        try:
            arrays = signature.bind_partial(None, None).arguments
        except TypeError:
            raise Refusal(f"{name}{signature} must take two arrays as its first arguments.") from None
        fields = [("names_known", 1)]
        for parameter in signature.parameters.values():
            if parameter.kind == parameter.VAR_KEYWORD:
                fields.append(("takes_any", 1))
            elif parameter.kind != parameter.VAR_POSITIONAL and parameter.name not in arrays:
                self.names.append(parameter.name)
                fields.append(("name", parameter.name))
                if parameter.default is parameter.empty and parameter.name not in SUPPLIED:
                    fields.append(("required", parameter.name))
        return fields

    def restore(self, request):
        given = dict(request)
        names = [value for field, value in request if field == "name"]
        values = [value for field, value in request if field == "value"]
        progress = Progress(self.mailbox, given["watched"])
        supplied = {"boundary": given["boundary"], "report": progress.report}
        parameters = {name: supplied[name] for name in SUPPLIED if name in self.names}
        if "mask" in given and "mask" in self.names:
            parameters["mask"] = given["mask"] != 0
        parameters.update(zip(names, values))

        progress.start = time.perf_counter()
        result = to_image(self.function(given["observed"], given["kernel"], **parameters), "The result")
        seconds = progress.seconds()
        return [("result", result), ("seconds", seconds), ("iterations", progress.iterations), *progress.take_reports()]

    def score(self, request):
        given = dict(request)
        return [("value", to_number(self.function(given["reference"], given["restored"]), "The score"))]


def failure(error):
    """The error's last line and its place in the user's code, and the traceback without the worker's frames."""
    if isinstance(error, Refusal):
        return [("kind", "failed"), ("error", str(error)), ("traceback", "")]
    parts = traceback.format_exception(type(error), error, error.__traceback__)
    ours = (f'  File "{FOLDER}', '  File "<frozen importlib')
    text = "".join(part for part in parts if not part.startswith(ours))
    detail = error.msg if isinstance(error, SyntaxError) else str(error)
    last_line = " ".join(f"{type(error).__name__}: {detail}".split()).rstrip(":")
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if is_local(frame.filename)]
    place = f" ({os.path.basename(frames[-1].filename)}, line {frames[-1].lineno})" if frames else ""
    return [("kind", "failed"), ("error", last_line[:500] + place), ("traceback", text)]


def serve():
    mailbox = Mailbox()
    worker = Worker(mailbox)
    faulthandler.enable()
    sources.usage.install()
    while True:
        try:
            # Receiving can fail too, once the function has leaked all the memory.
            request = mailbox.receive()
            sources.usage.start()
            answer = [("kind", "done"), *getattr(worker, dict(request)["kind"])(request)]
        except (Exception, SystemExit) as error:
            answer = failure(error)
        mailbox.send([*answer, *sources.take_usage()])


# Also in the processes that multiprocessing starts, which import this file.
sources.watch_imports()
if __name__ == "__main__":
    serve()
