; Every form of the stack instructions, for StackShuffles. Each method takes an int, a float, a reference, a long
; and a double. Each paragraph pushes some of them, shuffles, and hands over what results from the top down. Some
; operands are negated first, so that computed values are shuffled as well as plain loads.
.class public ShuffleCode
.super java/lang/Object

.method public static popForms(IFLjava/lang/Object;JD)V
    .limit stack 7
    .limit locals 7
    ; Int, reference.
    iload_0
    aload_2
    pop
    invokestatic StackShuffles/take(I)V

    ; Long, float.
    lload_3
    lneg
    fload_1
    fneg
    pop
    invokestatic StackShuffles/take(J)V
    return
.end method

.method public static pop2Forms(IFLjava/lang/Object;JD)V
    .limit stack 7
    .limit locals 7
    ; Reference, int, float.
    aload_2
    iload_0
    fload_1
    pop2
    invokestatic StackShuffles/take(Ljava/lang/Object;)V

    ; Int, float, reference.
    iload_0
    ineg
    fload_1
    fneg
    aload_2
    pop2
    invokestatic StackShuffles/take(I)V

    ; Reference, long.
    aload_2
    lload_3
    pop2
    invokestatic StackShuffles/take(Ljava/lang/Object;)V

    ; Int, double.
    iload_0
    ineg
    dload 5
    dneg
    pop2
    invokestatic StackShuffles/take(I)V
    return
.end method

.method public static dupForms(IFLjava/lang/Object;JD)V
    .limit stack 7
    .limit locals 7
    ; Int.
    iload_0
    dup
    invokestatic StackShuffles/take(I)V
    invokestatic StackShuffles/take(I)V

    ; Float.
    fload_1
    fneg
    dup
    invokestatic StackShuffles/take(F)V
    invokestatic StackShuffles/take(F)V

    ; Reference.
    aload_2
    dup
    invokestatic StackShuffles/take(Ljava/lang/Object;)V
    invokestatic StackShuffles/take(Ljava/lang/Object;)V
    return
.end method

.method public static dupX1Forms(IFLjava/lang/Object;JD)V
    .limit stack 7
    .limit locals 7
    ; Int, reference.
    iload_0
    aload_2
    dup_x1
    invokestatic StackShuffles/take(Ljava/lang/Object;)V
    invokestatic StackShuffles/take(I)V
    invokestatic StackShuffles/take(Ljava/lang/Object;)V

    ; Reference, float.
    aload_2
    fload_1
    fneg
    dup_x1
    invokestatic StackShuffles/take(F)V
    invokestatic StackShuffles/take(Ljava/lang/Object;)V
    invokestatic StackShuffles/take(F)V
    return
.end method

.method public static dupX2Forms(IFLjava/lang/Object;JD)V
    .limit stack 7
    .limit locals 7
    ; Int, float, reference.
    iload_0
    fload_1
    aload_2
    dup_x2
    invokestatic StackShuffles/take(Ljava/lang/Object;)V
    invokestatic StackShuffles/take(F)V
    invokestatic StackShuffles/take(I)V
    invokestatic StackShuffles/take(Ljava/lang/Object;)V

    ; Reference, int, float.
    aload_2
    iload_0
    ineg
    fload_1
    fneg
    dup_x2
    invokestatic StackShuffles/take(F)V
    invokestatic StackShuffles/take(I)V
    invokestatic StackShuffles/take(Ljava/lang/Object;)V
    invokestatic StackShuffles/take(F)V

    ; Long, reference.
    lload_3
    aload_2
    dup_x2
    invokestatic StackShuffles/take(Ljava/lang/Object;)V
    invokestatic StackShuffles/take(J)V
    invokestatic StackShuffles/take(Ljava/lang/Object;)V

    ; Double, int.
    dload 5
    dneg
    iload_0
    ineg
    dup_x2
    invokestatic StackShuffles/take(I)V
    invokestatic StackShuffles/take(D)V
    invokestatic StackShuffles/take(I)V
    return
.end method

.method public static dup2Forms(IFLjava/lang/Object;JD)V
    .limit stack 7
    .limit locals 7
    ; Int, reference.
    iload_0
    aload_2
    dup2
    invokestatic StackShuffles/take(Ljava/lang/Object;)V
    invokestatic StackShuffles/take(I)V
    invokestatic StackShuffles/take(Ljava/lang/Object;)V
    invokestatic StackShuffles/take(I)V

    ; Reference, float.
    aload_2
    fload_1
    fneg
    dup2
    invokestatic StackShuffles/take(F)V
    invokestatic StackShuffles/take(Ljava/lang/Object;)V
    invokestatic StackShuffles/take(F)V
    invokestatic StackShuffles/take(Ljava/lang/Object;)V

    ; Long.
    lload_3
    dup2
    invokestatic StackShuffles/take(J)V
    invokestatic StackShuffles/take(J)V

    ; Double.
    dload 5
    dneg
    dup2
    invokestatic StackShuffles/take(D)V
    invokestatic StackShuffles/take(D)V
    return
.end method

.method public static dup2X1Forms(IFLjava/lang/Object;JD)V
    .limit stack 7
    .limit locals 7
    ; Int, float, reference.
    iload_0
    fload_1
    aload_2
    dup2_x1
    invokestatic StackShuffles/take(Ljava/lang/Object;)V
    invokestatic StackShuffles/take(F)V
    invokestatic StackShuffles/take(I)V
    invokestatic StackShuffles/take(Ljava/lang/Object;)V
    invokestatic StackShuffles/take(F)V

    ; Reference, int, float.
    aload_2
    iload_0
    ineg
    fload_1
    fneg
    dup2_x1
    invokestatic StackShuffles/take(F)V
    invokestatic StackShuffles/take(I)V
    invokestatic StackShuffles/take(Ljava/lang/Object;)V
    invokestatic StackShuffles/take(F)V
    invokestatic StackShuffles/take(I)V

    ; Reference, long.
    aload_2
    lload_3
    dup2_x1
    invokestatic StackShuffles/take(J)V
    invokestatic StackShuffles/take(Ljava/lang/Object;)V
    invokestatic StackShuffles/take(J)V

    ; Float, double.
    fload_1
    fneg
    dload 5
    dneg
    dup2_x1
    invokestatic StackShuffles/take(D)V
    invokestatic StackShuffles/take(F)V
    invokestatic StackShuffles/take(D)V
    return
.end method

.method public static dup2X2Forms(IFLjava/lang/Object;JD)V
    .limit stack 7
    .limit locals 7
    ; Int, reference, float, int.
    iload_0
    aload_2
    fload_1
    iload_0
    ineg
    dup2_x2
    invokestatic StackShuffles/take(I)V
    invokestatic StackShuffles/take(F)V
    invokestatic StackShuffles/take(Ljava/lang/Object;)V
    invokestatic StackShuffles/take(I)V
    invokestatic StackShuffles/take(I)V
    invokestatic StackShuffles/take(F)V

    ; Reference, float, int, reference.
    aload_2
    fload_1
    fneg
    iload_0
    ineg
    aload_2
    dup2_x2
    invokestatic StackShuffles/take(Ljava/lang/Object;)V
    invokestatic StackShuffles/take(I)V
    invokestatic StackShuffles/take(F)V
    invokestatic StackShuffles/take(Ljava/lang/Object;)V
    invokestatic StackShuffles/take(Ljava/lang/Object;)V
    invokestatic StackShuffles/take(I)V

    ; Reference, int, long.
    aload_2
    iload_0
    lload_3
    dup2_x2
    invokestatic StackShuffles/take(J)V
    invokestatic StackShuffles/take(I)V
    invokestatic StackShuffles/take(Ljava/lang/Object;)V
    invokestatic StackShuffles/take(J)V

    ; Float, reference, double.
    fload_1
    fneg
    aload_2
    dload 5
    dneg
    dup2_x2
    invokestatic StackShuffles/take(D)V
    invokestatic StackShuffles/take(Ljava/lang/Object;)V
    invokestatic StackShuffles/take(F)V
    invokestatic StackShuffles/take(D)V

    ; Long, reference, int.
    lload_3
    aload_2
    iload_0
    dup2_x2
    invokestatic StackShuffles/take(I)V
    invokestatic StackShuffles/take(Ljava/lang/Object;)V
    invokestatic StackShuffles/take(J)V
    invokestatic StackShuffles/take(I)V
    invokestatic StackShuffles/take(Ljava/lang/Object;)V

    ; Double, float, reference.
    dload 5
    dneg
    fload_1
    fneg
    aload_2
    dup2_x2
    invokestatic StackShuffles/take(Ljava/lang/Object;)V
    invokestatic StackShuffles/take(F)V
    invokestatic StackShuffles/take(D)V
    invokestatic StackShuffles/take(Ljava/lang/Object;)V
    invokestatic StackShuffles/take(F)V

    ; Long, double.
    lload_3
    dload 5
    dup2_x2
    invokestatic StackShuffles/take(D)V
    invokestatic StackShuffles/take(J)V
    invokestatic StackShuffles/take(D)V

    ; Double, long.
    dload 5
    dneg
    lload_3
    lneg
    dup2_x2
    invokestatic StackShuffles/take(J)V
    invokestatic StackShuffles/take(D)V
    invokestatic StackShuffles/take(J)V
    return
.end method

.method public static swapForms(IFLjava/lang/Object;JD)V
    .limit stack 7
    .limit locals 7
    ; Int, reference.
    iload_0
    aload_2
    swap
    invokestatic StackShuffles/take(I)V
    invokestatic StackShuffles/take(Ljava/lang/Object;)V

    ; Reference, float.
    aload_2
    fload_1
    fneg
    swap
    invokestatic StackShuffles/take(Ljava/lang/Object;)V
    invokestatic StackShuffles/take(F)V

    ; Float, int.
    fload_1
    iload_0
    swap
    invokestatic StackShuffles/take(F)V
    invokestatic StackShuffles/take(I)V
    return
.end method
