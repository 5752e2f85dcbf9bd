"""What users choose about the backend."""

import os

_quality = os.environ.get("SCANBAND_QUALITY") or "normal"


def set_quality(quality: str) -> None:
    """Chooses "normal", or "best" for figures with no seams. It begins as `SCANBAND_QUALITY` says."""
    global _quality
    if quality not in ("normal", "best"):
        raise ValueError(f"quality: {quality!r} is not one of normal, best")
    _quality = quality


def quality() -> str:
    return _quality


def replaces_agg() -> bool:
    return os.environ.get("SCANBAND_REPLACE_AGG", "").strip().lower() not in ("", "0", "false", "no", "off")
