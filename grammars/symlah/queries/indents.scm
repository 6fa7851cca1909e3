; Nothing nests. A new line starts as the one before it does, which keeps statements in their column.
[(statement) (comment)] @indent.auto
