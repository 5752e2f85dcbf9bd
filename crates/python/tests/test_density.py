"""Densities, against NumPy's histograms."""

import numpy as np
import pytest
from scanband import Density, Recorder

DARK, LIGHT = (68, 1, 84, 255), (253, 231, 37, 255)


def test_points_are_counted_as_a_histogram_counts_them():
    x, y = np.random.default_rng(1).normal(size=(2, 2_500_000))
    expected = np.histogram2d(y, x, bins=(30, 40))[0][::-1]
    plot = Density(40, 30).add_points(x, y)
    assert plot.extent == (x.min(), x.max(), y.min(), y.max())
    assert plot.sums.dtype == np.float32
    assert plot.sums.sum(dtype=float) == len(x)
    assert np.abs(plot.sums - expected).max() <= 2


def test_data_can_come_in_parts_and_what_is_outside_is_left_out():
    plot = Density(2, 2, x_range=(0, 2), y_range=(0, 20))
    plot.add_points([0, 2, 2.1, np.nan], [0, 20, 5, 5]).add_points(np.array([0], "int8"), [1]).add_points([], [])
    assert plot.sums.tolist() == [[0, 1], [2, 0]]


def test_each_line_counts_once():
    rows = Density(4, 3, (0, 4), (0, 3)).add_lines([0, 4], [[0.5, 0.5], [0.5, 0.5], [2.5, 2.5]])
    gaps = Density(4, 3, (0, 4), (0, 3)).add_lines([0, 4, 0, 0, 4, 0, 0, 4], [0.5, 0.5, np.nan] * 2 + [2.5] * 2)
    assert rows.sums.round(1).tolist() == gaps.sums.round(1).tolist() == [[1] * 4, [0] * 4, [2] * 4]


def test_the_range_is_that_of_the_sums_unless_it_is_given():
    points = np.array([(0.5, 0.5)] * 3 + [(1.5, 0.5)] * 90)
    recorder = Recorder(3, 1).marker("dot").begin_density(scale="log").polymarker(points)
    assert recorder.density_sums().tolist() == [[3, 90, 0]]
    drawing = recorder.end_density().finish()
    assert b"BeginDensity(range: (3.0, 90.0), scale: Log" in drawing.to_bytes("ron")
    plot = Density(3, 1, (0, 3), (0, 1)).add_points(*points.T)
    for pixels in [drawing.to_array(), plot.drawing(scale="log").to_array()]:
        assert np.array_equal(pixels[0], [DARK, LIGHT, (255,) * 4])
    assert np.array_equal(plot.drawing((1, 2), colors=["blue", "red"]).to_array()[0, :2], [(255, 0, 0, 255)] * 2)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Density(9, 9, x_range=(1, 1)), "x_range: 1 to 1 has no finite length"),
        (lambda: Density(9, 9).add_points([1, 2], [1]), r"y: expected the shape \[2\]"),
        (lambda: Density(9, 9).add_lines([1, 2, 3], [[1, 2]]), "x: its shape"),
        (lambda: Density(9, 9).drawing(colors="jet"), "colors: there is no colour map"),
        (lambda: Recorder(9, 9).begin_density((0, 9), "log"), "must begin above 0"),
        (lambda: Recorder(9, 9).density_sums(), "no density is open"),
    ],
)
def test_a_bad_argument_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_a_refused_call_leaves_the_ranges_open():
    refused, fresh = Density(9, 9), Density(9, 9)
    with pytest.raises(ValueError, match="-1"):
        refused.add_lines([0, 100], [0, 100], width=-1)
    assert refused.add_points([0, 1], [0, 1]).extent == fresh.add_points([0, 1], [0, 1]).extent
