; Inherits two unrelated default methods of the same name, which javac would reject.
.class public ConflictingDefaults
.super java/lang/Object
.implements DefaultMethods$Left
.implements DefaultMethods$Right

.method public <init>()V
    .limit stack 1
    .limit locals 1
    aload_0
    invokespecial java/lang/Object/<init>()V
    return
.end method
