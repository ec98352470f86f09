; Must fail verification: it reads a field of an unrelated class.
.class public UnverifiableForeignField
.super java/lang/Object

.method public static run()Ljava/lang/Object;
    .limit stack 1
    .limit locals 0
    ldc "text"
    getfield VerifyErrors$Victim/field Ljava/lang/Object;
    areturn
.end method
