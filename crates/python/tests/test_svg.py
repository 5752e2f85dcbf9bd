import gzip
import pickle

import pytest
from PIL import Image
from scanband import DisplayList, Recorder

CLEAR = [255, 255, 255, 0]
RED = [255, 0, 0, 255]


def svg(body, size='width="4" height="2"'):
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{body}</svg>'.encode()


FLAG = svg('<rect width="2" height="2" fill="red"/>')


def test_an_svg_is_read_from_a_file_or_from_bytes(tmp_path):
    (tmp_path / "a.svgz").write_bytes(gzip.compress(FLAG))
    drawing = DisplayList.load(tmp_path / "a.svgz")
    assert drawing == DisplayList(FLAG) == pickle.loads(pickle.dumps(drawing))
    assert drawing.to_array()[0].tolist() == [RED, RED, CLEAR, CLEAR]
    assert drawing.to_array(width=2, background="white").tolist() == [[RED, [255] * 4]]
    assert DisplayList(svg("", 'viewBox="0 0 1.5 1"')).to_array(height=100).shape == (100, 150, 4)


def test_bytes_read_no_file_unless_a_folder_is_named(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Image.new("RGB", (4, 2), "red").save("a.webp", lossless=True)
    data = svg('<image id="logo" href="a.webp"/>')
    with pytest.warns(UserWarning, match='line 1: <image id="logo"> is not drawn'):
        assert not DisplayList(data).to_array()[..., 3].any()
    assert (DisplayList(data, resources=tmp_path).to_array() == RED).all()


def test_a_syntax_error_has_its_place():
    with pytest.raises(ValueError, match="2:6: "):
        DisplayList(svg("\n<g a=b/>"))


def test_an_svg_is_placed_in_a_picture():
    pixels = Recorder(20, 20).place(DisplayList(FLAG), (4, 4), (12, 12)).finish().to_array()
    assert (pixels[6:10, 4:8] == RED).all() and (pixels == RED).all(axis=2).sum() == 16


def test_any_filter_step_can_be_written_in_ron():
    pixels = Recorder(9, 9).begin_group(filter=["Dilate(1, 2)"]).color("red").rect((4, 4), (5, 5)).finish().to_array()
    assert (pixels == RED).all(axis=2).sum() == 15
    with pytest.raises(ValueError, match="did you mean `Dilate`"):
        Recorder(9, 9).begin_group(filter=["Dilat(1, 2)"])
