"""Observes what the user's function uses besides its source: files, folders, imports and packages."""

from __future__ import annotations

import functools
import genericpath
import os
import pathlib
import re
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import reproduce_packages as packages

# File times lag the clock by up to one tick of the system timer.
CLOCK_RESOLUTION = 0.016
WRITE_FLAGS = os.O_WRONLY | os.O_TRUNC | os.O_APPEND | os.O_CREAT

# These belong to the machine, unless the project itself is there.
SYSTEM_FOLDERS = ["/dev", "/etc", "/lib", "/Library", "/proc", "/run", "/sys", "/System", "/usr"]

# Caches of compiled code and of fonts change by themselves, and change no result.
CACHES = re.compile(r"[/\\](__pycache__|torchinductor_[^/\\]*|\.triton|\.cupy|\.nv|\.?matplotlib)[/\\]")


def full_path(*parts: Any) -> str:
    return os.path.abspath(os.path.join(*map(os.fsdecode, parts)))


def changed_since(path: str, start: float) -> bool:
    try:
        status = os.stat(path)
    except OSError:
        return False
    # A time in the future comes from another machine's clock.
    return any(start - CLOCK_RESOLUTION < moment <= time.time() for moment in (status.st_mtime, status.st_ctime))


def importing_file() -> str:
    """The source file whose import statement has reached Usage.find_spec."""
    frame = sys._getframe(2)
    while frame.f_back is not None and frame.f_globals.get("__name__", "").startswith(("importlib", "_frozen")):
        frame = frame.f_back
    return frame.f_code.co_filename


class Usage:
    """Collects one request's usage between start() and finish(). UsageLog.cs reads the fields."""

    def __init__(self) -> None:
        self.project = packages.comparable(os.getcwd())
        system = [*SYSTEM_FOLDERS, sys.prefix, sys.base_prefix, os.environ.get("SYSTEMROOT", "/System")]
        self.system = tuple(packages.comparable(folder) for folder in system)
        self.start_time: float | None = None
        self.opened: set[str] = set()
        self.patterns: set[str] = set()
        self.search_path: set[str] = set()
        self.modules: set[str] = set()
        self.imported_by_user: set[str] = set()
        # Modules that Python loads as it starts are not the function's.
        self.versioned = set(sys.modules)
        # What the function has written itself is its output, even if it reads it back.
        self.written: set[str] = set()
        self.written_natively: set[str] = set()

    def install(self) -> None:
        sys.meta_path.insert(0, self)
        if hasattr(sys, "addaudithook"):
            sys.addaudithook(self.audit)

        # Tests of existence raise no audit event.
        for name in ("exists", "isfile"):
            observed = self.observing(getattr(os.path, name))
            setattr(os.path, name, observed)
            setattr(genericpath, name, observed)
        for name in ("exists", "is_file"):
            setattr(pathlib.Path, name, self.observing(getattr(pathlib.Path, name)))

    def observing(self, test: Callable[..., bool]) -> Callable[..., bool]:
        @functools.wraps(test)
        def observed(*arguments: Any, **options: Any) -> bool:
            self.audit("exists", arguments)
            return test(*arguments, **options)

        return observed

    def find_spec(self, name: str, path: Sequence[str] | None = None, _target: object = None) -> None:
        """As the first finder on sys.meta_path this sees each import, also one that fails. It finds nothing."""
        folders = [entry for entry in (sys.path if path is None else path) if isinstance(entry, str)]
        self.add_lookup([name.rpartition(".")[2]], folders)
        if path is None and is_local(importing_file()):
            self.imported_by_user.add(name)

    def add_lookup(self, modules: Iterable[str], folders: Iterable[str]) -> None:
        # Python lists an archive of its standard library, even if there is none.
        local = [folder for folder in map(os.path.abspath, folders) if is_local(folder) and not folder.endswith(".zip")]
        if local:
            self.search_path.update(local)
            self.modules.update(modules)

    def audit(self, event: str, arguments: tuple[Any, ...]) -> None:
        if self.start_time is None or event not in EVENTS:
            return
        try:
            self.record(event, arguments, self.start_time)
        except (TypeError, ValueError, IndexError, OSError):
            pass  # A file descriptor or an invalid path. An exception here would abort the function's own call.

    def record(self, event: str, arguments: tuple[Any, ...], start_time: float) -> None:
        if event in ("open", "ctypes.dlopen"):
            path = full_path(arguments[0])
            if event == "open" and arguments[2] & WRITE_FLAGS:
                self.written.add(path)
            elif path not in self.opened and changed_since(path, start_time):
                # It changed earlier in this call, so native code or a child process is taken to have written it.
                self.written_natively.add(path)
            else:
                self.opened.add(path)
        elif event == "os.rename":
            self.written.add(full_path(arguments[1]))
        elif event == "os.mkdir":
            if not os.path.lexists(arguments[0]):
                self.written.add(full_path(arguments[0]))
        elif event in ("os.listdir", "os.scandir"):
            # The import system and glob list folders too, but use only some of the names.
            caller = sys._getframe(2).f_code
            if caller.co_name in ("iterdir", "walk", "_walk") or is_local(caller.co_filename):
                self.patterns.add(full_path(arguments[0] or ".", "*"))
        elif event == "glob.glob/2":
            self.patterns.add(full_path(arguments[2] or ".", arguments[0]))
        elif event == "pathlib.Path.rglob":
            self.patterns.add(full_path(arguments[0], "**", arguments[1]))
        else:
            self.patterns.add(full_path(*arguments[: 2 if event == "pathlib.Path.glob" else 1]))

    def is_generated(self, path: str) -> bool:
        """Whether the function wrote this file, or created a folder above it."""
        return any(str(place) in self.written for place in (path, *pathlib.PurePath(path).parents))

    def is_input(self, path: str) -> bool:
        real = packages.comparable(path)
        is_system = real.startswith(self.system) and not real.startswith(self.project)
        is_output = path in self.written_natively or self.is_generated(path) or CACHES.search(path)
        return is_local(path) and not is_system and not is_output

    def start(self) -> None:
        self.start_time = time.time()

    def finish(self) -> list[tuple[str, str]]:
        self.start_time = None
        opened = [path for path in list(self.opened) if self.is_input(path) and can_be_hashed(path)]
        fields = [("opened", path) for path in opened]
        fields += [("pattern", pattern) for pattern in list(self.patterns) if self.is_input(pattern)]
        fields += [("searched", folder) for folder in list(self.search_path) if not self.is_generated(folder)]
        fields += [("module", module) for module in list(self.modules)]
        if self.modules:
            fields += self.new_versions()
        for collected in (self.opened, self.patterns, self.search_path, self.modules, self.written_natively):
            collected.clear()
        return fields

    def new_versions(self) -> list[tuple[str, str]]:
        names = {name for name in [*sys.modules, *self.imported_by_user] if "." not in name and name[:1] != "_"}
        versions = packages.versions_of(names - self.versioned)
        self.versioned |= names
        return [("package", f"{name} {version}") for name, version in versions.items()]


EVENTS = {
    *("open", "ctypes.dlopen", "os.rename", "os.mkdir", "os.listdir", "os.scandir"),
    *("glob.glob", "glob.glob/2", "pathlib.Path.glob", "pathlib.Path.rglob", "exists"),
}


@functools.lru_cache(maxsize=4096)
def is_local(path: str) -> bool:
    """Names such as <frozen importlib._bootstrap> are Python's own code."""
    return not path.startswith("<") and packages.is_local(path)


def can_be_hashed(path: str) -> bool:
    """A file that is absent counts, since creating it may change the result."""
    return not os.path.exists(path) or (os.path.isfile(path) and os.access(path, os.R_OK))
