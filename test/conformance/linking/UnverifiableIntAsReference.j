; Must fail verification: it returns an int as a reference.
.class public UnverifiableIntAsReference
.super java/lang/Object

.method public static run()Ljava/lang/Object;
    .limit stack 1
    .limit locals 0
    sipush 4096
    areturn
.end method
