"""The twin of map.symbolprose, on linked pairs. Its argument is the list's length in binary."""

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


def box_each(items: tuple | None) -> tuple | None:
    backwards = None
    while items is not None:
        head, items = items
        backwards = (("box", (head, None)), backwards)
    return reverse_onto(backwards, None)


label, (content, _) = box_each(build(sys.argv[1]))[0]
print(f"({label} {content})")
