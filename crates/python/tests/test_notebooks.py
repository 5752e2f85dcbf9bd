"""Real notebooks, run by ipykernel."""

import base64

import nbformat
import pytest
from helpers import BACKEND, BLUE, VERSION, WITHOUT_AGG, count, decoded
from nbclient import NotebookClient

USE = f"import matplotlib; matplotlib.use({BACKEND!r})"
# matplotlib 3.8 cannot tell IPython of other backends.
CHOICES = [USE, "%matplotlib scanband"] if VERSION >= (3, 9) else [USE]


def outputs_of(*sources):
    cells = [nbformat.v4.new_code_cell(it) for it in (WITHOUT_AGG, *sources)]
    NotebookClient(nbformat.v4.new_notebook(cells=cells), timeout=120).execute()
    assert not [it for cell in cells for it in cell.outputs if it.get("name") == "stderr"]
    return [cell.outputs for cell in cells[1:]]


def pictures_in(outputs):
    return [
        decoded(base64.b64decode(it.data["image/png"])) for it in outputs if "image/png" in it.get("data", {})
    ]


@pytest.mark.parametrize("choice", CHOICES)
def test_figures_show_inline(choice):
    _, first, nothing, two, shown, again, _, retina, draws, off, _, back = outputs_of(
        choice,
        "import matplotlib.pyplot as plt; figure = plt.figure(); plt.plot([1, 2], lw=9);",
        "pass",
        "plt.plot([1]); plt.figure(); plt.plot([2]);",
        "plt.plot([1]); plt.show(); print('after')",
        "display(figure); figure",
        "%config InlineBackend.figure_format = 'retina'",
        "plt.plot([1, 2], lw=9);",
        "drawn = []; plt.plot([1]); plt.connect('draw_event', lambda it: drawn.append(it.canvas.is_saving()));",
        "assert all(drawn); plt.ioff(); plt.plot([1]);",
        f"plt.close('all'); plt.ion(); plt.switch_backend('agg'); {USE}",
        "plt.plot([1]);",
    )
    counts = [len(pictures_in(it)) for it in (first, nothing, two, shown, again, retina, draws, off, back)]
    assert counts == [1, 0, 2, 1, 2, 1, 1, 0, 1]
    assert shown[-1].text == "after\n"
    (plain,), (dense,) = pictures_in(first), pictures_in(retina)
    assert count(plain, BLUE) > 4000 and count(dense, BLUE) > 16_000
    assert retina[0].metadata["image/png"]["width"] == pytest.approx(plain.shape[1], abs=3)


def test_the_inline_backend_and_ipympl_can_have_agg_replaced():
    _, inline, _, widget, _ = outputs_of(
        "import scanband.matplotlib; scanband.matplotlib.replace_agg();",
        "import matplotlib.pyplot as plt; plt.plot([1, 2], lw=9);",
        "%matplotlib widget",
        "figure = plt.figure(); plt.plot([1, 2], lw=9);",
        "figure.canvas.draw()",
    )
    assert "application/vnd.jupyter.widget-view+json" in widget[0].data
    assert [count(it, BLUE) > 4000 for it in pictures_in(inline + widget)] == [True, True]
