; Inherits an abstract method and an unrelated default method of the same name. The default is selected.
.class public DefaultBesideAbstract
.super java/lang/Object
.implements DefaultMethods$Bare
.implements DefaultMethods$Left

.method public <init>()V
    .limit stack 1
    .limit locals 1
    aload_0
    invokespecial java/lang/Object/<init>()V
    return
.end method
