; Inherits a default method that a subinterface has made abstract again.
.class public ReabstractedDefault
.super java/lang/Object
.implements DefaultMethods$Reabstracted

.method public <init>()V
    .limit stack 1
    .limit locals 1
    aload_0
    invokespecial java/lang/Object/<init>()V
    return
.end method
