"""Finds the versions of installed packages without importing them.

As a program it prints "package NAME VERSION" for Python itself and for each name among its arguments.
"""

from __future__ import annotations

import functools
import os
import re
import site
import sys
import sysconfig
import zlib
from importlib.machinery import PathFinder

NOT_INSTALLED = "not installed"


def comparable(path: str) -> str:
    return os.path.normcase(os.path.join(os.path.realpath(path), ""))


def library_folders() -> tuple[str, ...]:
    folders = [sysconfig.get_path(name) for name in ("stdlib", "platstdlib", "purelib", "platlib")]
    folders += [os.path.dirname(os.__file__), os.path.join(sys.base_prefix, "DLLs"), site.USER_SITE or ""]
    return tuple(comparable(folder) for folder in folders if folder)


LIBRARIES = library_folders()
WORKER_FOLDER = comparable(os.path.dirname(os.path.abspath(__file__)))


def is_in_site_packages(path: str) -> bool:
    return not {"site-packages", "dist-packages"}.isdisjoint(comparable(path).split(os.sep))


@functools.lru_cache(maxsize=4096)
def is_local(path: str) -> bool:
    """Whether a file or folder is the user's own: not part of Python, of an installed package or of the worker."""
    is_python = path.startswith("<") or comparable(path).startswith((*LIBRARIES, WORKER_FOLDER))  # As in <frozen os>.
    return not is_python and not is_in_site_packages(path)


def installation_path() -> list[str]:
    """sys.path as the installation sets it. The user's folders on PYTHONPATH are tracked as source code."""
    variable = {comparable(entry) for entry in os.environ.get("PYTHONPATH", "").split(os.pathsep)}
    return [entry for entry in sys.path if not (comparable(entry) in variable and is_local(entry))]


INSTALLATION_PATH = installation_path()


def normalized(name: str) -> str:
    return re.sub(r"[-_.]+", "_", name).lower()


def checksum(text: str) -> str:
    return f"{zlib.crc32(text.encode(errors='replace')):08x}"


def read_text(path: str) -> str:
    try:
        with open(path, encoding="utf-8", errors="replace") as file:
            return file.read()
    except OSError:
        return ""


def distributions() -> dict[str, tuple[str, str]]:
    """The version and the metadata folder of each distribution. As in an import, the first on the path wins."""
    found: dict[str, tuple[str, str]] = {}
    for folder in filter(os.path.isdir, INSTALLATION_PATH):
        for entry in sorted(os.listdir(folder)) if os.access(folder, os.R_OK) else []:
            match = re.fullmatch(r"([^-]+)-([^-]+)(-.+)?\.(dist|egg)-info", entry)
            if match:
                found.setdefault(normalized(match[1]), (match[2], os.path.join(folder, entry)))
    return found


def origin_of(module: str) -> str | None:
    """The file that the installation would import a top-level module from, or the folder of a namespace package."""
    editable = [finder for finder in sys.meta_path if getattr(finder, "__module__", "").startswith("__editable__")]
    specs = [PathFinder.find_spec(module, INSTALLATION_PATH), *(finder.find_spec(module, None) for finder in editable)]
    for spec in specs:
        if spec is not None:
            return spec.origin or next(iter(spec.submodule_search_locations or []), None)
    return None


def editable_links_to(module: str) -> list[str]:
    """The files in site-packages that lead to a module that is installed in editable mode."""
    origin = origin_of(module)
    if origin is None or not is_local(origin):
        return []
    root = os.path.dirname(os.path.dirname(origin) if os.path.basename(origin) == "__init__.py" else origin)
    folders = [folder for folder in INSTALLATION_PATH if is_in_site_packages(folder) and os.path.isdir(folder)]
    paths = [os.path.join(folder, entry) for folder in folders for entry in os.listdir(folder)]
    return [path for path in paths if re.search(r"\.pth$|__editable__.*\.py$", path) and root in read_text(path)]


def version_of(name: str, installed: dict[str, tuple[str, str]]) -> str:
    """The version of a distribution or a top-level module. An editable installation is known by its place."""
    origin = origin_of(name)
    if origin is not None and is_local(origin):
        # The path may hold the user's name, and a checksum is enough to tell two checkouts apart.
        place = comparable(origin).replace(comparable(os.getcwd()), "", 1)
        return f"at location {checksum(place)}"
    if normalized(name) in installed:
        return installed[normalized(name)][0]
    if origin is None:
        return NOT_INSTALLED
    text = read_text(origin)
    declared = re.search(r"""^__version__\s*=\s*['"]([^'"]+)""", text, re.MULTILINE)
    return declared[1] if declared else f"with checksum {checksum(text)}"


def distributions_of(module: str, installed: dict[str, tuple[str, str]]) -> list[str]:
    """The distributions that provide a top-level module, such as pillow for PIL, or else the module's own name."""
    if normalized(module) in installed:
        return [module]
    listed = re.compile(rf"^{re.escape(module)}(?:$|/|\.)", re.MULTILINE)

    def provides(metadata: str) -> bool:
        return any(listed.search(read_text(os.path.join(metadata, file))) for file in ("top_level.txt", "RECORD"))

    return [name for name, (_, metadata) in installed.items() if provides(metadata)] or [module]


def versions_of(modules: set[str]) -> dict[str, str]:
    """The versions of the packages behind these top-level modules, leaving out the standard library."""
    installed = distributions()
    names: list[str] = []
    for module in sorted(modules):
        origin = origin_of(module)
        if origin is None:
            names += [] if module in sys.modules else [module]
        elif is_in_site_packages(origin):
            names += distributions_of(module, installed)
        elif is_local(origin):
            names.append(module)
    return {"Python": sys.version.split()[0], **{name: version_of(name, installed) for name in names}}


def main(names: list[str]) -> None:
    installed = distributions()
    for name in names:
        print("package", name, sys.version.split()[0] if name == "Python" else version_of(name, installed))


if __name__ == "__main__":
    main(sys.argv[1:])
