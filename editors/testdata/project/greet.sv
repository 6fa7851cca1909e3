/ input: `(greet Ada)` output: `(hello Ada)` /
(REWRITE
    (RULE (VAR Name) (READ (EXP (\greet \Name))) (WRITE (EXP (\\hello \Name)))))
