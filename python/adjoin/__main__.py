"""The `adjoin` program."""

import signal
import sys

from . import _native


def main() -> int:
    # The program takes Ctrl-C only where it finds no handler.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.main([sys.executable, "-m", "adjoin"], sys.argv[1:])


if __name__ == "__main__":
    sys.exit(main())
