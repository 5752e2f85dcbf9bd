"""Lets `savefig(backend="scanband")` work before anything has imported Scanband.

matplotlib reads entry points in `use`, but not in `savefig`. There it imports a name in its own package, so this
finder answers for that one name. `scanband.pth` installs it as Python starts, and it is asked only when an import
would otherwise fail.
"""

import sys

# Importing `typing` would slow every start of Python.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class _Alias:
    def find_spec(self, name: str, path: object = None, target: object = None) -> "Any":
        if name != "matplotlib.backends.backend_scanband":
            return None
        from importlib.util import spec_from_loader

        return spec_from_loader(name, self)  # type: ignore[arg-type]

    def create_module(self, spec: object) -> None:
        return None

    def exec_module(self, module: object) -> None:
        import scanband.matplotlib

        sys.modules["matplotlib.backends.backend_scanband"] = scanband.matplotlib


sys.meta_path.append(_Alias())
