"""Writes results of 24 by 32 pixels beside other arrays, in each format that holds several, as CASE.FORMAT."""

import h5py
import numpy as np
import scipy.io
import scipy.sparse


def write_hdf5(path, members):
    with h5py.File(path, "w") as file:
        for name, array in members.items():
            file[name] = array


def write_v73(path, members):
    """MATLAB's layout: a header of 512 bytes, reversed axes, and a compound of real and imag."""
    with h5py.File(path, "w", userblock_size=512) as file:
        for name, array in members.items():
            if scipy.sparse.issparse(array):
                file.create_group(name).attrs["MATLAB_sparse"] = np.uint64(array.shape[0])
            elif np.iscomplexobj(array):
                pair = np.dtype([("real", array.real.dtype), ("imag", array.real.dtype)])
                file.create_dataset(name, data=np.ascontiguousarray(array.T).view(pair), compression="gzip")
            else:
                file[name] = array.T
            file[name].attrs["MATLAB_class"] = np.bytes_("double")
    with open(path, "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file")


def write_all(case, **members):
    is_sparse = any(scipy.sparse.issparse(array) for array in members.values())
    scipy.io.savemat(f"{case}.v4.mat", members, format="4")
    scipy.io.savemat(f"{case}.v6.mat", members)
    scipy.io.savemat(f"{case}.v7.mat", members, do_compression=True)
    scipy.io.savemat(f"{case}.struct.mat", {"out": members})
    write_v73(f"{case}.v73.mat", members)
    np.savez(f"{case}.npz", **members)
    if not is_sparse:
        write_hdf5(f"{case}.h5", members)


clean = np.random.default_rng(1).random((24, 32))
observed = clean + 0.1
result = np.fft.ifft2(np.fft.fft2(clean + 0.01))
np.save("clean.npy", clean)
np.save("rounding.npy", np.asfortranarray(result).astype(">c16"))
np.save("imaginary.npy", result + 0.001j)
np.savez("wrapped.npz", observed=observed, out={"x": result.real})
np.savez("flattened.npz", observed=observed, x=result.real.ravel())
np.savez("frames.npz", step1=observed, step2=result.real)
np.savez("references.npz", boat=clean, bird=clean)
write_all("letters", y=observed, x=result.real)
write_all("rounding", observed=observed, restored=result)
write_all("single", observed=observed, restored=(result + 3e-6j).astype(np.complex64))
write_all("real", observed=observed, restored=result.real)
write_all("imaginary", observed=observed, restored=result + 0.001j)
write_all("sparse", observed=observed, restored=scipy.sparse.csc_matrix(result.real))
write_all("unnamed", y=observed, x=result)
write_all("input", observed=observed, x=result.real)
write_all("spectrum", image=clean, spectrum=np.fft.fft2(clean))
