import contextlib
import datetime
import io
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import matplotlib.pyplot as plt
import numpy as np
import pypdfium2
import pytest
from helpers import BLUE, VERSION, count, decoded, noise
from likeness import share_found
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from scanband.matplotlib import replace_agg


def page_of(name, index=0):
    return pypdfium2.PdfDocument(name)[index]


def pixels_of(name, index=0):
    if name.endswith("svg"):
        return decoded(
            subprocess.run(["rsvg-convert", "--width=640", name], capture_output=True, check=True).stdout
        )
    return np.asarray(page_of(name, index).render(100 / 72).to_pil().convert("RGB"), int)


PLOTS = {
    "lines": lambda it: (
        it.plot(noise(20, 2), "o--"),
        it.plot(np.arange(0, 20, 0.004), noise(5000) / 9),
        it.grid(),
    ),
    "text": lambda it: it.text(
        0.1, 0.3, "Größe AV\n" + r"$\hat x + \frac{\sqrt{\alpha}}{y_1}$", size=30, rotation=25
    ),
    "TeX's fonts": lambda it: it.text(0.1, 0.3, r"$\sum_i \beta_i x$", size=40, math_fontfamily="cm"),
    "two fonts": lambda it: it.text(0.1, 0.3, "a ⌘ b", size=40, family=["STIXGeneral", "DejaVu Sans"]),
    "scatter": lambda it: it.scatter(*noise(2, 99), s=abs(noise(99)) * 300, c=noise(99), ec="k", alpha=0.5),
    "hexagons": lambda it: it.hexbin(*noise(2, 2000), gridsize=9),
    "image": lambda it: it.imshow(noise(5, 9), alpha=0.5),
    "rasterized": lambda it: it.plot(*noise(2, 300), "o", ms=12, rasterized=True),
    "polar": lambda it: (it.remove(), plt.axes(projection="polar").bar([0, 2], [1, 2]), plt.ylim(0, 1.5)),
}


@pytest.mark.parametrize("format", ["pdf", "svg"])
@pytest.mark.parametrize("name", PLOTS)
def test_our_file_looks_like_matplotlibs(name, format):
    figure, axes = plt.subplots()
    PLOTS[name](axes)
    figure.savefig(f"theirs.{format}")
    figure.savefig(f"ours.{format}", backend="scanband")
    theirs, ours = (pixels_of(f"{it}.{format}")[:480, :640] for it in ("theirs", "ours"))
    assert (
        b"Scanband" in Path(f"ours.{format}").read_bytes()
        and b"Scanband" not in Path(f"theirs.{format}").read_bytes()
    )
    assert min(share_found(theirs, ours), share_found(ours, theirs)) >= 0.95


def test_an_image_keeps_its_own_cells_and_a_hatch_its_ink():
    figure, (left, right) = plt.subplots(1, 2)
    left.imshow([[0, 1], [2, 3]], interpolation="none", origin="lower")
    right.bar(0, 1, hatch="//", fc="none", ec="r")
    figure.savefig("theirs.pdf")
    figure.savefig("ours.pdf", backend="scanband")
    theirs, ours = pixels_of("theirs.pdf"), pixels_of("ours.pdf")
    assert (theirs[[200, 300], 130] == ours[[200, 300], 130]).all()
    assert ours[150:400, 380:550].mean() == pytest.approx(theirs[150:400, 380:550].mean(), abs=3)


def test_text_can_be_selected_and_the_page_has_the_figures_size_and_facts():
    figure = Figure(figsize=(3.333, 2.017))
    figure.subplots().set(title="Größe <&> efficient", xlabel=r"$x + \alpha$", xticks=[], yticks=[])
    facts = {"Title": "Größe <1>", "Keywords": ["a", "b"], "Creator": None}
    figure.savefig("a.pdf", backend="scanband", metadata=facts | {"CreationDate": datetime.date(2020, 1, 2)})
    page = page_of("a.pdf")
    assert page.get_size() == pytest.approx((3.333 * 72, 2.017 * 72), abs=0.001)
    assert "Größe <&> efficient" in (text := page.get_textpage().get_text_bounded()) and "α" in text
    found = page.pdf.get_metadata_dict(skip_empty=True)
    assert found == {
        "Title": "Größe <1>",
        "Keywords": "a, b",
        "Producer": "Scanband",
        "CreationDate": "D:20200102000000",
    }

    file = io.StringIO()
    figure.savefig(file, format="svg", backend="scanband", metadata=facts)
    root = ElementTree.fromstring(file.getvalue())
    assert root.find("{*}title").text == "Größe <1>"
    assert "Größe <&> efficient" in [it.text for it in root.iterfind(".//{*}text")]


def test_a_tight_box_is_matplotlibs():
    figure, axes = plt.subplots(layout="constrained")
    axes.plot(*noise(2, 99), rasterized=True)
    axes.set_aspect(0.3)
    figure.savefig("theirs.pdf", bbox_inches="tight")
    figure.savefig("ours.pdf", bbox_inches="tight", backend="scanband")
    assert page_of("ours.pdf").get_size() == pytest.approx(page_of("theirs.pdf").get_size(), abs=1)
    theirs, ours = (pixels_of(it)[:150, :600] for it in ("theirs.pdf", "ours.pdf"))
    assert share_found(ours, theirs) >= 0.95


def test_a_bad_keyword_or_fact_is_refused():
    with pytest.raises(TypeError, match="bbox_inchs"):
        Figure().savefig("a.pdf", backend="scanband", bbox_inchs="tight")
    with pytest.raises(ValueError, match='key "a><b"'):
        Figure().savefig("a.svg", backend="scanband", metadata={"a><b": "c"})
    assert not list(Path().glob("a.*"))


def test_rasterized_artists_are_ours_in_matplotlibs_own_files(without_agg):
    figure, axes = plt.subplots()
    axes.plot(*noise(2, 3000), "o", rasterized=True)
    figure.savefig("a.pdf", bbox_inches="tight")
    figure.savefig("a.svg")
    figure.savefig("a.eps")
    # matplotlib 3.8's PdfPages goes round the figure's canvas.
    with replace_agg() if VERSION < (3, 9) else contextlib.nullcontext(), PdfPages("pages.pdf") as pages:
        pages.savefig()
        pages.savefig(figure, dpi=37)
    for name, index in [("a.pdf", 0), ("a.svg", 0), ("pages.pdf", 0), ("pages.pdf", 1)]:
        assert count(pixels_of(name, index), BLUE) > 10_000
    assert "draw" not in vars(figure)
