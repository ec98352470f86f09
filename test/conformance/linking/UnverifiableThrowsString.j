; Must fail verification: it throws an object that is not a Throwable.
.class public UnverifiableThrowsString
.super java/lang/Object

.method public static run()V
    .limit stack 1
    .limit locals 0
    ldc "text"
    athrow
.end method
