"""The twin of trees.symploke: `trees.py 15` gives what `(trees 15)` does."""

import sys


def trees(deepest: int) -> int:
    lasting = build(deepest)
    total = 0
    for depth in range(4, deepest + 1, 2):
        for _ in range(2 ** (4 + deepest - depth)):
            total += count(build(depth))
    return total + count(lasting)


def build(depth: int) -> tuple:
    return (None, None) if depth == 0 else (build(depth - 1), build(depth - 1))


def count(tree: tuple) -> int:
    return 1 if tree[0] is None else 1 + (count(tree[0]) + count(tree[1]))


print(trees(int(sys.argv[1])))
