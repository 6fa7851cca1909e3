"""The twin of tak.symploke: `tak.py 30 20 11` gives what `(tak 30 20 11)` does."""

import sys


def tak(x: int, y: int, z: int) -> int:
    if y < x:
        return tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y))
    return z


print(tak(*map(int, sys.argv[1:])))
