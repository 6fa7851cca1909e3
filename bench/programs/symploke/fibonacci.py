"""The twin of fibonacci.symploke: `fibonacci.py 35` gives what `(fibonacci 35)` does."""

import sys


def fibonacci(n: int) -> int:
    return n if n < 2 else fibonacci(n - 1) + fibonacci(n - 2)


print(fibonacci(int(sys.argv[1])))
