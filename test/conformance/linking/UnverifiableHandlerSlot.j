; Must fail verification: it has a handler that loads a reference from a slot that the protected range turns into an
; int.
.class public UnverifiableHandlerSlot
.super java/lang/Object

.method public static run()Ljava/lang/Object;
    .limit stack 1
    .limit locals 1
    .catch all from Try to Handler using Handler
    ldc "text"
    astore_0
Try:
    iconst_1
    istore_0
    aconst_null
    athrow
Handler:
    pop
    aload_0
    areturn
.end method
