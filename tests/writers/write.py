"""Has one program write a picture in every common way, and read each file back.

    python3 write.py imagemagick|scipy|tifffile|h5py|pillow

Beside each FILE it leaves FILE.expected, or FILE@WORD.expected if a word says how to read it. That holds doubles:
the value of white (0 for "as stored"), a tolerance, the numbers of frames, rows, columns and channels, and the pixels.
"""
import itertools
import subprocess
import sys

import numpy as np

ROWS = 21
WIDTHS = (37, 38, 39)


def picture(width, frames=1, channels=1):
    """Lopsided, with runs of equal pixels and with noise, on [0, 1]."""
    frame, row, column, channel = np.indices((frames, ROWS, width, channels))
    wave = 0.45 + 0.3 * np.sin(0.3 * column + frame + 2 * channel) * np.cos(0.2 * row)
    noise = 0.1 * np.random.default_rng(width).random(wave.shape)
    return np.where((row > 4) & (row < 9) & (column > 20), 0.9, wave + noise)


def typed(unit, dtype):
    dtype = np.dtype(dtype)
    if dtype.kind == "f":
        return (300 * unit - 40).astype(dtype)
    if dtype.kind == "b":
        return unit > 0.5
    limits = np.iinfo(dtype)
    low, high = max(limits.min, -10**6), min(limits.max, 10**6)
    return (low + unit * (high - low)).astype(dtype)


def expect(name, pixels, axes="yx", white=0, tolerance=0):
    """The axes are named with f for frames, y, x, and c for channels."""
    pixels = np.asarray(pixels, float)
    for axis in "fc":
        if axis not in axes:
            pixels, axes = pixels[..., None], axes + axis
    pixels = pixels.transpose([axes.index(axis) for axis in "fyxc"])
    np.concatenate([[white, tolerance], pixels.shape, pixels.ravel()]).astype("<f8").tofile(name + ".expected")


def imagemagick():
    convert = ["convert", "-limit", "thread", "1"]
    ways = {
        "bmp": ["", "-compress none", "-type palette", "-colors 12", "-colors 12 -compress none", "-monochrome",
                "-type truecolor", "-alpha set", "-define bmp:format=bmp3", "-define bmp:format=bmp2"],
        "png": ["", "-depth 8", "-depth 4", "-depth 2", "-monochrome", "-colors 12", "-interlace png", "-alpha set",
                "-define png:color-type=2", "-depth 8 -define png:color-type=6"],
        "tif": ["", "-depth 8", "-depth 4", "-depth 12", "-depth 32", "-compress lzw", "-compress zip", "-compress rle",
                "-depth 8 -compress lzw", "-depth 8 -compress jpeg", "-monochrome -compress group4", "-alpha set",
                "-depth 8 -type palette", "-interlace plane", "-define tiff:endian=msb -compress lzw",
                "-define tiff:tile-geometry=16x16 -compress zip", "-orient right-top", "-orient bottom-left",
                "-define quantum:format=floating-point -depth 32 -compress zip",
                "-define quantum:format=floating-point -depth 64 -compress lzw",
                "-define quantum:format=floating-point -depth 16 -compress zip"],
        "pgm": ["", "-depth 8", "-depth 12", "-compress none"],
        "ppm": ["", "-depth 8 -compress none"],
        "jpg": ["-sampling-factor 1x1", "-sampling-factor 1x1 -interlace jpeg"],
    }
    cases = [(ending, way, 1) for ending in ways for way in ways[ending]]
    cases += [("tif", "", 5), ("tif", "-depth 8 -compress lzw", 3), ("pgm", "", 2)]
    for number, ((ending, way, frames), channels) in enumerate(itertools.product(cases, (1, 3))):
        for width in WIDTHS if ending == "bmp" else [WIDTHS[number % 3]]:
            name = f"{number}-{width}-{channels}{way.replace(' ', '_').replace(':', '_')}.{ending}"
            raw = (65535 * picture(width, frames, channels)).astype("<u2").tobytes()
            source = ["-size", f"{width}x{ROWS}", "-depth", "16", "-endian", "lsb"]
            source.append("rgb:-" if channels > 1 else "gray:-")
            subprocess.run([*convert, *source, "+endian", *way.split(), name], input=raw, check=True)
            back = [*convert, name, "-auto-orient", "-depth", "16", "-define", "quantum:format=unsigned",
                    "-endian", "lsb", "rgb:-"]
            pixels = np.frombuffer(subprocess.run(back, capture_output=True, check=True).stdout, "<u2")
            shape = (width, ROWS) if "right-top" in way else (ROWS, width)
            # JPEG decoders may round differently, and we read a TIFF's palette with 8 bits.
            tolerance = 0.004 if ending == "tif" and "palette" in way else 2e-5
            if ending == "jpg" or "jpeg" in way:
                tolerance = 0.012
            expect(name, pixels.reshape(frames, *shape, 3), "fyxc", white=65535, tolerance=tolerance)


def pillow():
    from PIL import Image

    modes = {"png": "1 L P LA RGB RGBA I;16", "bmp": "1 L P RGB", "tif": "1 L P LA RGB RGBA I;16 I F", "pgm": "L"}
    for number, (ending, mode) in enumerate((ending, mode) for ending in modes for mode in modes[ending].split()):
        name, width = f"{number}-{mode[0]}.{ending}", WIDTHS[number % 3]
        deep = {"I;16": "u2", "I": "i4", "F": "f4"}.get(mode)
        if deep:
            Image.fromarray(typed(picture(width)[0, ..., 0], deep)).save(name)
            expect(name, Image.open(name))
        else:
            Image.fromarray(typed(picture(width, channels=3)[0], "u1")).convert(mode).save(name)
            expect(name, Image.open(name).convert("RGB"), "yxc", white=255, tolerance=1e-9)


def tifffile():
    import tifffile as tf

    ways = [{}, {"byteorder": ">"}, {"bigtiff": True}, {"compression": "zlib"}, {"tile": (16, 16)},
            {"rowsperstrip": 4, "compression": "zlib", "byteorder": ">"}, {"photometric": "miniswhite"}]
    cases = list(itertools.product(["u1", "i1", "u2", "i2", "u4", "i4", "i8", "f2", "f4", "f8"], ways))
    cases += itertools.product(["u1", "u2", "i2", "u4", "i4"], [{"compression": "zlib", "predictor": True}])
    for number, (dtype, way) in enumerate(cases):
        name = f"{number}-{dtype}-{'-'.join(way)}.tif"
        tf.imwrite(name, typed(picture(WIDTHS[number % 3])[0, ..., 0], dtype), **way)
        expect(name + ("@plain" if dtype[1] == "1" else ""), tf.imread(name))

    stack, colour = typed(picture(37, frames=6)[..., 0], "u2"), typed(picture(38, frames=2, channels=3), "u1")
    palette = 80 * np.arange(768, dtype="u2").reshape(3, -1)
    for name, pixels, axes, way in [
        ("pages.tif", stack, "fyx", {}),
        ("zipped.tif", stack, "fyx", {"compression": "zlib", "bigtiff": True}),
        ("imagej.tif", stack, "fyx", {"imagej": True}),
        ("imagej-one.tif", stack, "fyx", {"imagej": True, "truncate": True, "byteorder": ">"}),
        ("truncated.tif", stack, "fyx", {"truncate": True}),
        ("ome.tif", stack, "fyx", {"ome": True}),
        ("bands.tif", stack, "fyx", {"photometric": "minisblack", "planarconfig": "separate"}),
        ("mixed.tif", stack.transpose(1, 2, 0), "yxf", {"photometric": "minisblack", "planarconfig": "contig"}),
        ("three.tif@stack", stack[:3], "fyx", {"photometric": "rgb", "planarconfig": "separate"}),
        ("planes.tif", stack[:3], "cyx", {"photometric": "rgb", "planarconfig": "separate", "tile": (16, 16)}),
        ("colour.tif", colour, "fyxc", {"photometric": "rgb"}),
        ("imagej-colour.tif", colour, "fyxc", {"imagej": True, "truncate": True}),
        ("lookup.tif", colour[0, ..., 0], "yx", {"imagej": True, "colormap": palette}),
    ]:
        tf.imwrite(name.split("@")[0], pixels, **way)
        expect(name, tf.imread(name.split("@")[0]), axes)
    for name, way in [("pyramid.tif", {"subifds": 1}), ("overview.tif", {})]:
        with tf.TiffWriter(name) as writer:
            writer.write(stack[0], **way)
            writer.write(stack[0, ::2, ::2], subfiletype=1)
        expect(name, tf.imread(name, key=0))


def scipy():
    from scipy.io import loadmat, savemat

    for number, dtype in enumerate(["?", "u1", "i1", "u2", "i2", "u4", "i4", "u8", "i8", "f4", "f8"]):
        image = typed(picture(WIDTHS[number % 3])[0, ..., 0], dtype)
        for label, way in [("v5", {}), ("v7", {"do_compression": True}), ("v4", {"format": "4"})]:
            savemat(f"{number}-{label}.mat", {"image": image, "gain": 2.5, "note": "warm"}, **way)
            expect(f"{number}-{label}.mat", loadmat(f"{number}-{label}.mat")["image"])
        for label, array in [("c", image), ("f", np.asfortranarray(image)), ("big", image.astype(">" + dtype))]:
            np.save(f"{number}-{label}.npy", array)
            expect(f"{number}-{label}.npy", np.load(f"{number}-{label}.npy"))

    frames = typed(picture(39, frames=5, channels=3), "f4")
    grey = frames[..., 0]
    cells = np.empty((1, 5), object)
    cells[0, :] = list(grey)
    for name, value in [("cell", cells), ("pages", grey.transpose(1, 2, 0)), ("struct", {"frames": cells, "rate": 9})]:
        savemat(name + ".mat", {"data": value}, do_compression=True)
        expect(name + ".mat", grey, "fyx")
    savemat("video.mat", {"data": frames.transpose(1, 2, 3, 0)})
    expect("video.mat", frames, "fyxc")
    for name, array, axes in [
        ("stack.npy", grey, "fyx"),
        ("fortran.npy", np.asfortranarray(frames), "fyxc"),
        ("colour.npy", frames[0], "yxc"),
        ("torch.npy", frames.transpose(0, 3, 1, 2), "fcyx"),
        ("one-channel.npy", grey[:, None], "fcyx"),
        ("three.npy", grey[:3], "fyx"),
        ("chw.npy@colour", grey[:3], "cyx"),
        ("last.npy@stack", frames[0], "yxf"),
    ]:
        np.save(name.split("@")[0], array)
        expect(name, array, axes)
    for name, save in [("plain.npz", np.savez), ("zipped.npz", np.savez_compressed)]:
        save(name, *grey, rate=9, note="warm")
        expect(name, grey, "fyx")
    layouts = itertools.product([" ", ",", "\t", ";", ", "], ["%.18e", "%8.3f", "%d"])
    for number, (delimiter, form) in enumerate(layouts):
        np.savetxt(f"{number}.txt", grey[0], form, delimiter, header="A frame" * (number % 2))
        expect(f"{number}.txt", np.loadtxt(f"{number}.txt", delimiter=delimiter.strip() or None))


def h5py():
    import h5py as h5

    ways = [{}, {"compression": "gzip"}, {"chunks": (8, 8), "shuffle": True, "compression": "gzip", "fletcher32": True}]
    types = ["u1", "i1", "u2", "i2", "u4", "i4", "u8", "i8", "f2", "f4", "f8"]
    for number, (dtype, way) in enumerate(itertools.product(types, ways)):
        image = typed(picture(WIDTHS[number % 3])[0, ..., 0], dtype)
        name = f"{number}-{dtype}.h5"
        with h5.File(name, "w", libver="latest" if number % 2 else "earliest") as file:
            file.create_dataset("scan/image", data=image, **way)
            file["scan/gain"] = 2.5
        expect(name, image)

    def matlab(group, name, array, kind, **way):
        dataset = group.create_dataset(name, data=array.T, **way)
        dataset.attrs["MATLAB_class"] = np.bytes_(kind)
        return dataset

    frames = typed(picture(37, frames=5)[..., 0], "u2")
    with h5.File("v73.mat", "w", userblock_size=512) as file:
        matlab(file, "pages", frames.transpose(1, 2, 0), "uint16", compression="gzip")
        matlab(file, "note", np.full((2, 9), 65, "u2"), "char")
        members = file.create_group("#refs#")
        references = [[matlab(members, "edcba"[i], frame, "uint16").ref for i, frame in enumerate(frames)]]
        matlab(file, "cells", np.array(references, h5.ref_dtype), "cell")
        file.create_group("scan").attrs["MATLAB_class"] = np.bytes_("struct")
        matlab(file["scan"], "first", frames[0] / 7, "double")
    with open("v73.mat", "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")
    expect("v73.mat:pages", frames, "fyx")
    expect("v73.mat:cells", frames, "fyx")
    expect("v73.mat:scan.first", frames[0] / 7)


{writer.__name__: writer for writer in (imagemagick, pillow, tifffile, scipy, h5py)}[sys.argv[1]]()
