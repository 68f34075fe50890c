"""Series and pictures whose exponent or dimension is known, made without the program."""

import numpy as np
from osgeo import gdal


def noise_covariance(lags, hurst):
    lags = np.abs(np.asarray(lags, float))
    return (np.abs(lags + 1) ** (2 * hurst) - 2 * lags ** (2 * hurst) + np.abs(lags - 1) ** (2 * hurst)) / 2


def exact_paths(count, points, hurst, random):
    """By Davies and Harte's method, from 0 and with steps of variance 1."""
    steps = points - 1
    row = noise_covariance(np.r_[0:steps + 1, steps - 1:0:-1], hurst)
    amplitudes = np.sqrt(np.maximum(np.fft.fft(row).real, 0) / len(row))
    draws = random.standard_normal((count, len(row))) + 1j * random.standard_normal((count, len(row)))
    noise = np.fft.fft(draws * amplitudes).real[:, :steps]
    return np.concatenate([np.zeros((count, 1)), noise.cumsum(1)], 1)


def stamped(points, size, radius=0):
    """True within `radius` of any of the points, which are complex numbers in pixels."""
    picture = np.zeros(size, bool)
    reach = int(np.ceil(radius))
    for dy in range(-reach, reach + 1):
        for dx in range(-reach, reach + 1):
            if dx * dx + dy * dy <= radius * radius:
                picture[np.round(points.imag).astype(int) + dy, np.round(points.real).astype(int) + dx] = True
    return picture


def koch_points(width, depth):
    points = np.array([0, width], complex)
    for level in range(depth + 3):  # the last three only fill in the lines
        start, third = points[:-1], np.diff(points) / 3
        tip = third * (np.exp(-1j * np.pi / 3) if level < depth else 0.5)
        points = np.append(np.stack([start, start + third, start + third + tip, start + 2 * third], 1).ravel(), points[-1])
    return points


def koch(width, depth, radius=0):
    return stamped(koch_points(width, depth) + 20 + (width // 3 + 10) * 1j, (width // 3 + 30, width + 40), radius)


def sierpinski(width, depth):
    """Equilateral, with solid triangles at the last level."""
    y, x = np.mgrid[:width, :width] - 19.5
    v = y / ((width - 40) * np.sqrt(3) / 2)
    u = x / (width - 40) - v / 2
    (column, across), (row, down) = np.divmod(u * 2**depth, 1), np.divmod(v * 2**depth, 1)
    return (u >= 0) & (v >= 0) & (u + v < 1) & ((column.astype(int) & row.astype(int)) == 0) & (across + down < 1)


def chaos_game(corners, count, random):
    points = np.zeros((count, len(corners[0])))
    for _ in range(30):
        points = (points + np.array(corners)[random.integers(len(corners), size=count)]) / 2
    return points


def save_picture(name, shades, *options):
    """From 0 to 1, as rows x columns, or three of those."""
    bands = np.round(np.clip(np.array(shades, float, ndmin=3), 0, 1) * 255).astype(np.uint8)
    source = gdal.GetDriverByName("MEM").Create("", bands.shape[2], bands.shape[1], len(bands), gdal.GDT_Byte)
    for index, band in enumerate(bands):
        source.GetRasterBand(index + 1).WriteArray(band)
    gdal.GetDriverByName("JPEG" if name.endswith(".jpg") else "PNG").CreateCopy(name, source, options=list(options))


def photographed(figure, random, noise=0.04, dark=True):
    """Blurred, tinted, lit from one side, vignetted and noisy."""
    cover = figure.astype(float)
    for axis in 0, 1:
        cover = (np.roll(cover, 1, axis) + 2 * cover + np.roll(cover, -1, axis)) / 4
    y, x = np.mgrid[-1:1:figure.shape[0] * 1j, -1:1:figure.shape[1] * 1j]
    light = (0.72 + 0.26 * x + 0.08 * y) * (1 - 0.22 * (x * x + y * y))
    shades = light * (0.92 - 0.72 * cover if dark else 0.12 + 0.8 * cover)
    return np.array([1, 0.93, 0.8])[:, None, None] * shades + noise * random.standard_normal(figure.shape)
