; Must fail verification: it loads a long after half of it was overwritten.
.class public UnverifiableSplitLong
.super java/lang/Object

.method public static run()J
    .limit stack 2
    .limit locals 2
    lconst_1
    lstore_0
    ldc "text"
    astore_1
    lload_0
    lreturn
.end method
