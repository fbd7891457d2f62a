"""Observes what the user's function uses besides its source: files, folders, imports and packages."""

from __future__ import annotations

import fnmatch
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
from reproduce_packages import comparable, is_local

# File times lag the clock by up to one tick of the system timer.
CLOCK_RESOLUTION = 0.016
WRITE_FLAGS = os.O_WRONLY | os.O_TRUNC | os.O_APPEND | os.O_CREAT

# These belong to the machine or to Python's installation, unless the project itself is there.
SYSTEM_FOLDERS = [
    *("/dev", "/etc", "/lib", "/Library", "/proc", "/sys", "/System", "/usr", os.environ.get("SYSTEMROOT", "/sys")),
    *(
        os.path.join(prefix, name)
        for prefix in (sys.prefix, sys.base_prefix)
        for name in ("bin", "conda-meta", "etc", "lib", "Library", "share")
    ),
]

# Caches of compiled code and of fonts change by themselves.
CACHES = re.compile(r"[/\\](__pycache__|torchinductor_[^/\\]*|\.triton|\.cupy|\.nv|\.?matplotlib)([/\\]|$)")


def full_path(*parts: Any) -> str:
    return os.path.abspath(os.path.join(*map(os.fsdecode, parts)))


def status_of(path: str) -> os.stat_result | None:
    """Unlike os.path.exists, this is not observed."""
    try:
        return os.stat(path)
    except OSError:
        return None


def changed_since(path: str, start: float) -> bool:
    status = status_of(path)
    moments = (status.st_mtime, status.st_ctime) if status else ()
    # A time in the future comes from another machine's clock.
    return any(start - CLOCK_RESOLUTION < moment <= time.time() for moment in moments)


def can_be_hashed(path: str) -> bool:
    """A file that is absent counts, since creating it may change the result."""
    return not os.path.exists(path) or (os.path.isfile(path) and os.access(path, os.R_OK))


def importing_file() -> str:
    """The source file whose import statement has reached Usage.find_spec."""
    frame = sys._getframe(2)
    while frame.f_back is not None and frame.f_globals.get("__name__", "").startswith(("importlib", "_frozen")):
        frame = frame.f_back
    return frame.f_code.co_filename


class Request:
    """What is observed while one request is served."""

    def __init__(self) -> None:
        self.start_time = time.time()
        self.first_child_time = float("inf")
        self.opened: set[str] = set()
        self.opened_when_new: set[str] = set()
        self.created: set[str] = set()
        self.patterns: set[str] = set()
        self.search_path: set[str] = set()
        self.modules: set[str] = set()


class Usage:
    """Collects the usage of each request between start() and finish(). UsageLog.cs reads the fields."""

    def __init__(self) -> None:
        self.project = comparable(os.getcwd())
        self.system = tuple(map(comparable, SYSTEM_FOLDERS))
        self.request = Request()
        self.imported_by_user: set[str] = set()
        # Modules that Python loads as it starts are not the function's.
        self.versioned = set(sys.modules)
        # What the function has written itself is its output, even if it reads it back.
        self.written: set[str] = set()
        self.temporary_folders: set[str] = set()

    def install(self) -> None:
        handlers: dict[str, Callable[..., None]] = {
            "open": self.on_open,
            "ctypes.dlopen": self.on_open,
            "os.rename": lambda _source, target, *_: self.on_write(full_path(target)),
            "os.mkdir": lambda path, *_: self.on_write(full_path(path)),
            "tempfile.mkdtemp": lambda path: self.temporary_folders.add(full_path(path)),
            "subprocess.Popen": self.on_child,
            "os.system": self.on_child,
            "os.listdir": self.on_list,
            "os.scandir": self.on_list,
            "glob.glob": lambda pattern, _recursive: self.on_pattern(pattern),
            "glob.glob/2": lambda pattern, _recursive, root, _: self.on_pattern(root or ".", pattern),
            "pathlib.Path.glob": self.on_pattern,
            "pathlib.Path.rglob": lambda folder, pattern: self.on_pattern(folder, "**", pattern),
            "reproduce.test": self.on_pattern,
        }

        # This runs for every audited operation, even id(), and a plain function is the cheapest to call.
        def hook(event: str, arguments: tuple[Any, ...]) -> None:
            if event in handlers:
                try:
                    handlers[event](*arguments)
                except (TypeError, ValueError, OSError):
                    pass  # A file descriptor or an invalid path. An exception would abort the function's own call.

        def observed(test: Callable[..., Any]) -> Callable[..., Any]:
            @functools.wraps(test)
            def wrapper(*arguments: Any, **options: Any) -> Any:
                hook("reproduce.test", arguments[:1])
                return test(*arguments, **options)

            return wrapper

        sys.meta_path.insert(0, self)
        if hasattr(sys, "addaudithook"):
            sys.addaudithook(hook)

        # Testing for a path and following a link raise no audit event.
        for name in ("exists", "isfile", "isdir"):
            wrapped = observed(getattr(os.path, name))
            setattr(os.path, name, wrapped)
            setattr(genericpath, name, wrapped)
        for name in ("exists", "is_file", "is_dir"):
            setattr(pathlib.Path, name, observed(getattr(pathlib.Path, name)))
        os.readlink = observed(os.readlink)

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
            self.request.search_path.update(local)
            self.request.modules.update(modules)

    def on_open(self, file: Any, _mode: object = None, flags: int = 0) -> None:
        path = full_path(file)
        if flags & WRITE_FLAGS:
            self.on_write(path)
        elif not changed_since(path, self.request.start_time):
            self.request.opened.add(path)
        elif not changed_since(path, self.request.first_child_time):  # Otherwise it is the child's output.
            self.request.opened_when_new.add(path)

    def on_write(self, path: str) -> None:
        self.written.add(path)
        if status_of(path) is None:
            self.request.created.add(path)

    def on_child(self, *_: object) -> None:
        self.request.first_child_time = min(self.request.first_child_time, time.time())

    def on_list(self, folder: Any) -> None:
        # The import system and glob list folders too, but use only some of the names.
        caller = sys._getframe(2).f_code
        if caller.co_name in ("iterdir", "walk", "_walk") or is_local(caller.co_filename):
            self.on_pattern(folder or ".", "*")

    def on_pattern(self, *parts: Any) -> None:
        self.request.patterns.add(full_path(*parts))

    def is_temporary(self, path: str) -> bool:
        return not self.temporary_folders.isdisjoint((path, *map(str, pathlib.PurePath(path).parents)))

    def is_generated(self, path: str) -> bool:
        return path in self.written or self.is_temporary(path)

    def is_input(self, path: str) -> bool:
        real = comparable(path)
        is_system = real.startswith(self.system) and not real.startswith(self.project)
        return is_local(path) and not is_system and not CACHES.search(path) and not self.is_generated(path)

    def lists_own_output(self, pattern: str, request: Request) -> bool:
        """As when the function counts its files to name the next. The project's folder has inputs as well."""
        folder, names = os.path.split(pattern)
        created = [os.path.basename(path) for path in list(request.created) if os.path.dirname(path) == folder]
        return comparable(folder) != self.project and bool(fnmatch.filter(created, names))

    def start(self) -> None:
        self.request = Request()

    def finish(self) -> list[tuple[str, str]]:
        # What is used from here on, by this code or by the function's threads, goes to a request that is discarded.
        request, self.request = self.request, Request()

        # A new file that is gone again was native code's temporary file.
        opened = [*request.opened, *filter(status_of, list(request.opened_when_new))]
        patterns = [pattern for pattern in list(request.patterns) if not self.lists_own_output(pattern, request)]
        fields = [("opened", path) for path in opened if self.is_input(path) and can_be_hashed(path)]
        fields += [("pattern", pattern) for pattern in patterns if self.is_input(pattern)]
        fields += [("searched", folder) for folder in list(request.search_path) if not self.is_temporary(folder)]
        fields += [("module", module) for module in list(request.modules)]
        return fields + (self.new_packages() if request.modules else [])

    def new_packages(self) -> list[tuple[str, str]]:
        names = {name for name in [*sys.modules, *self.imported_by_user] if "." not in name and name[:1] != "_"}
        names -= self.versioned
        self.versioned |= names
        fields = [("package", f"{name} {version}") for name, version in packages.versions_of(names).items()]
        return fields + [("opened", path) for name in names for path in packages.editable_links_to(name)]
