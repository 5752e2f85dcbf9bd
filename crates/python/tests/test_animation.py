import subprocess

import numpy as np
import pytest
import scanband
from PIL import Image, ImageSequence


def frames():
    for x in range(10, 60, 10):
        recorder = scanband.Recorder(80, 40).antialias()
        recorder.linear_gradient((0, 0), (80, 40), [(0, "gold"), (1, "teal")]).rect((0, 0), (80, 40))
        yield recorder.color("navy").disc((x, 20), 9)


def stills():
    return np.array([it.finish().to_array(scale=2)[..., :3] for it in frames()], dtype=int)


@pytest.mark.parametrize(("ending", "error"), [("apng", 0), ("gif", 2), ("y4m", 1)])
def test_other_programs_read_the_frames(ending, error):
    scanband.save_animation(f"a.{ending}", frames(), fps=10, scale=2)
    command = ["ffmpeg", "-i", f"a.{ending}", "-f", "rawvideo", "-pix_fmt", "rgb24", "-"]
    readings = [np.frombuffer(subprocess.run(command, capture_output=True, check=True).stdout, np.uint8)]
    if ending != "y4m":
        readings.append(np.array([it.convert("RGB") for it in ImageSequence.Iterator(Image.open(f"a.{ending}"))]))
    for pixels in readings:
        assert abs(pixels.reshape(stills().shape) - stills()).mean() <= error


@pytest.mark.parametrize(("ending", "kind", "error"), [("apng", "image/png", 0), ("gif", "image/gif", 2)])
def test_chromium_reads_the_last_frame(browser, tmp_path, ending, kind, error):
    scanband.save_animation(f"a.{ending}", frames(), scale=2)
    (tmp_path / "a.html").write_text("")
    page = browser.new_page()
    page.goto((tmp_path / "a.html").as_uri())
    read = """async ([bytes, type]) => {
        const { image } = await new ImageDecoder({ data: new Uint8Array(bytes), type }).decode({ frameIndex: 4 });
        const context = new OffscreenCanvas(160, 80).getContext("2d");
        context.drawImage(image, 0, 0);
        return [...context.getImageData(0, 0, 160, 80).data];
    }"""
    pixels = np.reshape(page.evaluate(read, [list((tmp_path / f"a.{ending}").read_bytes()), kind]), (80, 160, 4))
    assert abs(pixels[..., :3] - stills()[4]).mean() <= error


def test_a_list_saves_a_range_of_its_frames():
    recorder = scanband.Recorder(20, 20)
    for x in range(6):
        recorder.rect((x, 0), (x + 1, 9)).frame()
    recorder.finish().save("a.gif", frame=range(1, 4), fps=5)
    assert (Image.open("a.gif").n_frames, Image.open("a.gif").info["duration"]) == (3, 200)


def test_a_failure_leaves_the_old_file(tmp_path):
    (tmp_path / "a.gif").write_text("old")
    with pytest.raises(ZeroDivisionError):
        scanband.save_animation("a.gif", (scanband.Recorder(9, 9 // it) for it in (1, 0)))
    with pytest.raises(ValueError, match="this frame is 9x4, and the first was 9x9"):
        scanband.save_animation("a.gif", (scanband.Recorder(9, 9 // it) for it in (1, 2)))
    with pytest.raises(ValueError, match="needs a frame"):
        scanband.save_animation("a.gif", [])
    assert (tmp_path / "a.gif").read_text() == "old"
