; Must fail verification: it loads a slot that is an int on one path and a reference on the other.
.class public UnverifiableMergedSlot
.super java/lang/Object

.method public static run()Ljava/lang/Object;
    .limit stack 1
    .limit locals 1
    iconst_1
    istore_0
    iload_0
    ifne Merge
    ldc "text"
    astore_0
Merge:
    aload_0
    areturn
.end method
