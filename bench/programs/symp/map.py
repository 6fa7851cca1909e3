"""The twin of map.symp, on linked pairs: `map.py 19` doubles its list 19 times."""

import sys
from collections.abc import Callable


def flip(item: str) -> str:
    return "b" if item == "a" else "a"


def map_pairs(change: Callable[[str], str], items: tuple | None) -> tuple | None:
    """Keeps the changed items on a stack of its own, as Python cannot recurse a million deep."""
    changed = []
    while items is not None:
        head, items = items
        changed.append(change(head))
    done = None
    for head in reversed(changed):
        done = (head, done)
    return done


def grow(marks: int, items: tuple | None) -> tuple | None:
    for _ in range(marks):
        items = reverse_onto(items, items)
    return items


def reverse_onto(items: tuple | None, done: tuple | None) -> tuple | None:
    while items is not None:
        head, items = items
        done = (head, done)
    return done


print(map_pairs(flip, grow(int(sys.argv[1]), ("b", ("a", None))))[0])
