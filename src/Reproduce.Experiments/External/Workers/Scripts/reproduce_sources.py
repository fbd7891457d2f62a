"""Loads the user's modules from their source, never from a .pyc file, and keeps the hash of the text."""

import hashlib
import importlib.machinery
import importlib.util
import os
import sys

from reproduce_packages import is_local
from reproduce_usage import Usage

# (path, SHA-256) of each local file, in the order of loading.
loaded = []
usage = Usage()


def record(path):
    with open(path, "rb") as file:
        text = file.read()
    loaded.append((os.path.abspath(path), hashlib.sha256(text).hexdigest()))
    return text


def watch_imports():
    """Changes the loaders themselves, so that spec_from_file_location is seen as well as import."""
    source_loader = importlib.machinery.SourceFileLoader
    extension_loader = importlib.machinery.ExtensionFileLoader
    cached_code = source_loader.get_code
    create_extension = extension_loader.create_module

    def get_code(loader, name):
        path = loader.get_filename(name)
        return loader.source_to_code(record(path), path) if is_local(path) else cached_code(loader, name)

    def create_module(loader, spec):
        if is_local(loader.path):
            record(loader.path)
        return create_extension(loader, spec)

    source_loader.get_code = get_code
    extension_loader.create_module = create_module


def take_usage():
    """The fields that say what the request has used. Modules that the function generated itself are left out."""
    fields = usage.finish()
    while loaded:
        path, digest = loaded.pop(0)
        if not usage.is_generated(path):
            fields += [("file", path), ("hash", digest)]
    return fields


def forget_shadowed(folders, keep):
    """A user's random.py must be found as it would be by `python mine.py`, though we have imported another."""
    names = {name.partition(".")[0] for name in sys.modules} - keep
    usage.add_lookup(names, folders)
    for name in names:
        places = [os.path.join(folder, name) for folder in folders]
        if any(os.path.lexists(place + ".py") or os.path.lexists(os.path.join(place, "__init__.py")) for place in places):
            for module in [module for module in sys.modules if module.partition(".")[0] == name]:
                del sys.modules[module]


def load(path):
    """Runs the user's file as a module. Its folder and the working folder come first on the path."""
    folder, file_name = os.path.split(path)
    stem = os.path.splitext(file_name)[0]
    folders = list(dict.fromkeys([folder, os.getcwd()]))
    forget_shadowed(folders, keep={stem, "__main__", "numpy", "os", "encodings", *sys.builtin_module_names})
    sys.path[:0] = folders
    sys.argv = [path]

    # Inside a package the file gets its full name, so that relative imports work.
    name = stem
    while os.path.isfile(os.path.join(folder, "__init__.py")) and os.path.basename(folder).isidentifier():
        folder, package = os.path.split(folder)
        name = f"{package}.{name}"
    if folder not in sys.path:
        sys.path.append(folder)
    if name in sys.modules:
        name = "user_" + name

    loader = importlib.machinery.SourceFileLoader(name, path)
    module = importlib.util.module_from_spec(importlib.util.spec_from_file_location(name, path, loader=loader))
    sys.modules[name] = module
    exec(compile(record(path), path, "exec", dont_inherit=True), vars(module))
    return module
