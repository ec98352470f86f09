; Must fail verification: it pops an empty stack.
.class public UnverifiableStackUnderflow
.super java/lang/Object

.method public static run()V
    .limit stack 1
    .limit locals 0
    pop
    return
.end method
