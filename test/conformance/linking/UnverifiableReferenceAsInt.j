; Must fail verification: it does arithmetic on a reference.
.class public UnverifiableReferenceAsInt
.super java/lang/Object

.method public static run()I
    .limit stack 2
    .limit locals 0
    ldc "text"
    iconst_1
    iadd
    ireturn
.end method
