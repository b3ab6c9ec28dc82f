"""The `sdcl` command, and `python -m sdcl`."""

import os
import signal
import sys

from sdcl import _native


def main() -> int:
    """Run the command in this process, and return its exit status."""
    # Python's own handler would act only once the command is over.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    # A file that is being edited must not get the number of a closed standard stream.
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        if stream is None:
            os.open(os.devnull, os.O_RDWR)
    return _native.run_command(sys.argv[1:])


if __name__ == "__main__":
    sys.exit(main())
