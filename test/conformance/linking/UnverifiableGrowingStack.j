; Must fail verification: it pushes a value on every iteration of a loop.
.class public UnverifiableGrowingStack
.super java/lang/Object

.method public static run()V
    .limit stack 4
    .limit locals 0
Loop:
    iconst_0
    goto Loop
.end method
