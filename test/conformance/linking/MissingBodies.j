; Leaves an abstract method without a body, and implements an interface method with one that is not public.
.class public MissingBodies
.super LinkageErrors$Abstract
.implements LinkageErrors$Service

.method public <init>()V
    .limit stack 1
    .limit locals 1
    aload_0
    invokespecial LinkageErrors$Abstract/<init>()V
    return
.end method

.method serve()V
    .limit stack 0
    .limit locals 1
    return
.end method
