"""A method for reproduce. Replace restore() with yours."""

import sys

import numpy as np


def restore(observed: np.ndarray, kernel: np.ndarray, weight: float) -> np.ndarray:
    """Tikhonov deblurring that refills the black and white pixels from its own estimate."""
    padded = np.zeros_like(observed)
    padded[: kernel.shape[0], : kernel.shape[1]] = kernel
    blur = np.fft.rfft2(np.roll(padded, [-(side // 2) for side in kernel.shape], axis=(0, 1)))
    down = np.fft.fftfreq(observed.shape[0])[:, None]
    across = np.fft.rfftfreq(observed.shape[1])[None, :]
    laplacian = 4 - 2 * np.cos(2 * np.pi * down) - 2 * np.cos(2 * np.pi * across)
    inverse = blur.conj() / (abs(blur) ** 2 + weight * laplacian)

    impulses = (observed == 0) | (observed == 1)
    filled = np.where(impulses, 0.5, observed)
    for _ in range(20):
        spectrum = inverse * np.fft.rfft2(filled)
        filled = np.where(impulses, np.fft.irfft2(blur * spectrum, observed.shape), observed)
    return np.fft.irfft2(spectrum, observed.shape)


if __name__ == "__main__":
    input_path, kernel_path, output_path, weight_text = sys.argv[1:]
    np.save(output_path, restore(np.load(input_path), np.load(kernel_path), float(weight_text)))
