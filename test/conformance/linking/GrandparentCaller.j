; Names its grandparent in invokespecial. The search starts at the direct superclass all the same.
.class public GrandparentCaller
.super NestmatesAndSuper$Middle

.method public <init>()V
    .limit stack 1
    .limit locals 1
    aload_0
    invokespecial NestmatesAndSuper$Middle/<init>()V
    return
.end method

.method public level()I
    .limit stack 1
    .limit locals 1
    aload_0
    invokespecial NestmatesAndSuper$Base/level()I
    ineg
    ireturn
.end method
