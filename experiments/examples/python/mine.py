"""A method for reproduce. Replace the body of restore() with yours.

This file is loaded once, so slow work such as reading a network's weights belongs out here, where it is not timed.
"""

import numpy as np


def restore(observed: np.ndarray, kernel: np.ndarray, weight: float, report) -> np.ndarray:
    """Tikhonov deblurring that refills the black and white pixels from its own estimate.

    In `observed` and in the result, black is 0 and white is 1. `weight` comes from mine.yaml. `report` draws the
    convergence curves, and may be left out. An argument called `boundary` would be told "periodic" or "open".
    """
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
        restored = np.fft.irfft2(spectrum, observed.shape)
        filled = np.where(impulses, np.fft.irfft2(blur * spectrum, observed.shape), observed)
        report(restored)
    return restored
