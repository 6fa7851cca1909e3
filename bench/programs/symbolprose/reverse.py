"""The twin of reverse.symbolprose, on linked pairs. Its argument is the list's length in binary."""

import sys


def build(digits: str) -> tuple | None:
    items = None
    for digit in digits:
        items = reverse_onto(items, items)
        if digit == "1":
            items = ("a", items)
    return items


def reverse_onto(items: tuple | None, done: tuple | None) -> tuple | None:
    while items is not None:
        head, items = items
        done = (head, done)
    return done


print(reverse_onto(build(sys.argv[1]), None)[0])
