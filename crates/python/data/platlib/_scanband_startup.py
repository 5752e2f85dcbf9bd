"""Import hooks for programs that use Scanband without importing it. `scanband.pth` installs them as Python starts."""

import os
import sys

# Importing `typing` would slow every start of Python.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class _BackendAlias:
    """Makes `savefig(backend="scanband")` work.

    matplotlib reads entry points in `use`, but not in `savefig`. There it imports a name in its own package, so
    this finder answers for that one name. It is asked only when an import would otherwise fail.
    """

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


class _AfterAgg:
    """Imports our backend straight after Agg's, so that it can obey `SCANBAND_REPLACE_AGG`."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> "Any":
        if name != "matplotlib.backends.backend_agg":
            return None
        from importlib import import_module
        from importlib.util import find_spec

        sys.meta_path.remove(self)
        spec: Any = find_spec(name)
        load_agg = spec.loader.exec_module

        def load_both(module: object) -> None:
            del spec.loader.exec_module
            load_agg(module)
            import_module("scanband.matplotlib")

        spec.loader.exec_module = load_both
        return spec


sys.meta_path.append(_BackendAlias())
if os.environ.get("SCANBAND_REPLACE_AGG"):
    sys.meta_path.insert(0, _AfterAgg())
