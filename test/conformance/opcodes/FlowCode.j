; Control flow that has no Java source form, for UnstructuredFlow.
.class public FlowCode
.super java/lang/Object

; A loop with two entries, chosen by the low bit of the count.
.method public static twoEntries(I)I
    .limit stack 2
    .limit locals 2
    iconst_1
    istore_1
    iload_0
    iconst_1
    iand
    ifne Second
First:
    iload_1
    iconst_3
    imul
    istore_1
Second:
    iload_1
    iload_0
    iadd
    istore_1
    iinc 0 -1
    iload_0
    ifgt First
    iload_1
    ireturn
.end method

; Three blocks that are all entries and that all jump to one another, inside an ordinary loop of two rounds.
.method public static triangle(I)I
    .limit stack 2
    .limit locals 4
    iload_0
    istore_1
    iconst_2
    istore_3
Round:
    iload_0
    istore_2
    iload_1
    iconst_3
    irem
    tableswitch 0 1
        A
        B
        default : C
A:
    iinc 1 5
    iinc 2 -1
    iload_2
    iflt Next
    iload_1
    iconst_2
    iand
    ifeq C
B:
    iload_1
    bipush 7
    imul
    iload_2
    iadd
    istore_1
    iload_1
    iconst_4
    iand
    ifeq A
C:
    iload_1
    iload_2
    ixor
    istore_1
    iinc 2 -1
    iload_2
    iflt Next
    iload_1
    bipush 8
    iand
    ifeq B
    goto A
Next:
    iinc 3 -1
    iload_3
    ifgt Round
    iload_1
    ireturn
.end method

; A reference, a double and a long accumulator stay on the operand stack across the back edge.
.method public static stackedLoop([II)J
    .limit stack 7
    .limit locals 2
    aload_0
    iload_1
    i2d
    lconst_1
Loop:
    ldc2_w 31
    lmul
    iload_1
    i2l
    ladd
    invokestatic Garbage/collectSometimes()V
    iinc 1 -1
    iload_1
    ifgt Loop
    dup2_x2
    pop2
    d2l
    ladd
    dup2_x1
    pop2
    iconst_0
    iaload
    i2l
    ladd
    lreturn
.end method

; Two stack slots trade places on every iteration, so the moves at the back edge must be parallel.
.method public static swappingLoop(I)I
    .limit stack 3
    .limit locals 1
    iconst_1
    iconst_2
Loop:
    swap
    iload_0
    iadd
    iinc 0 -1
    iload_0
    ifgt Loop
    bipush 100
    imul
    isub
    ireturn
.end method

; The only back edge is an exception edge, and the handler is also reached by falling into it.
.method public static handlerLoop(Ljava/lang/Throwable;I)I
    .limit stack 2
    .limit locals 3
    .catch all from Throw to Done using Handler
    iconst_0
    istore_2
    aload_0
Handler:
    astore_0
    iload_2
    iload_1
    iadd
    istore_2
    iinc 1 -1
    iload_1
    ifle Done
Throw:
    aload_0
    athrow
Done:
    iload_2
    ireturn
.end method

; An uninitialised object waits in a local and on the stack while objects move and paths merge.
.method public static lateConstructor(I)Ljava/lang/Object;
    .limit stack 3
    .limit locals 2
    new java/lang/StringBuilder
    dup
    astore_1
    invokestatic Garbage/collectSometimes()V
    iload_0
    ifeq Empty
    ldc "filled"
    invokespecial java/lang/StringBuilder/<init>(Ljava/lang/String;)V
    goto Done
Empty:
    invokespecial java/lang/StringBuilder/<init>()V
Done:
    aload_1
    areturn
.end method
