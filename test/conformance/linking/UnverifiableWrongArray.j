; Must fail verification: it reads a reference from an int array.
.class public UnverifiableWrongArray
.super java/lang/Object

.method public static run()Ljava/lang/Object;
    .limit stack 2
    .limit locals 0
    iconst_1
    newarray int
    iconst_0
    aaload
    areturn
.end method
