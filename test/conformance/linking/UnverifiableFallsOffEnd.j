; Must fail verification: it runs past its last instruction.
.class public UnverifiableFallsOffEnd
.super java/lang/Object

.method public static run()V
    .limit stack 1
    .limit locals 0
    nop
.end method
