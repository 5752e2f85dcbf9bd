"""The `scanband` command."""

import signal
import sys

from . import _native
from .client import find_program


def main() -> int:
    # Python's own handler would not run until the command had ended.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.run_command_line(find_program(), sys.argv[1:])


if __name__ == "__main__":
    sys.exit(main())
