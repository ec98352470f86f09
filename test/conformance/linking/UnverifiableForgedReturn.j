; Must fail verification: it uses an int as a return address.
.class public UnverifiableForgedReturn
.super java/lang/Object

.method public static run()V
    .limit stack 1
    .limit locals 1
    iconst_0
    istore_0
    ret 0
.end method
