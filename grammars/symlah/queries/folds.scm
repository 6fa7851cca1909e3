; A statement is one line, so only a run of comments can fold.
(comment)+ @fold
