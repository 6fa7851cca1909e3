"""The twin of reverse.symp, on linked pairs: `reverse.py 19` doubles its list 19 times."""

import sys


def grow(marks: int, items: tuple | None) -> tuple | None:
    for _ in range(marks):
        items = reverse_onto(items, items)
    return items


def reverse_onto(items: tuple | None, done: tuple | None) -> tuple | None:
    while items is not None:
        head, items = items
        done = (head, done)
    return done


print(reverse_onto(grow(int(sys.argv[1]), ("b", ("a", None))), None)[0])
