; Must fail verification: it returns an object whose constructor has not run.
.class public UnverifiableUninitialised
.super java/lang/Object

.method public static run()Ljava/lang/Object;
    .limit stack 1
    .limit locals 0
    new VerifyErrors$Victim
    areturn
.end method
