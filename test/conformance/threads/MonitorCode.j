; Uses of monitors that javac does not emit, for MutualExclusion and MonitorMisuse.
.class public MonitorCode
.super java/lang/Object

; Releases two locks in the order they were taken. Reports whether only the second was held in between.
.method public static handOverHand(Ljava/lang/Object;Ljava/lang/Object;)Z
    .limit stack 3
    .limit locals 2
    aload_0
    monitorenter
    aload_1
    monitorenter
    aload_0
    monitorexit
    aload_1
    invokestatic java/lang/Thread/holdsLock(Ljava/lang/Object;)Z
    aload_0
    invokestatic java/lang/Thread/holdsLock(Ljava/lang/Object;)Z
    iconst_1
    ixor
    iand
    aload_1
    monitorexit
    ireturn
.end method

.method public static exitOnly(Ljava/lang/Object;)V
    .limit stack 1
    .limit locals 1
    aload_0
    monitorexit
    return
.end method

.method public static exitTwice(Ljava/lang/Object;)V
    .limit stack 1
    .limit locals 1
    aload_0
    monitorenter
    aload_0
    monitorexit
    aload_0
    monitorexit
    return
.end method
