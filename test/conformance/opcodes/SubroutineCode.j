; The control flow that jsr and ret allow, for Subroutines.
.class public SubroutineCode
.super java/lang/Object

; Each of the two levels is called from two places.
.method public static nested(I)I
    .limit stack 2
    .limit locals 3
    jsr Outer
    iinc 0 -5
    jsr Outer
    iload_0
    ireturn
Outer:
    astore_1
    iinc 0 7
    jsr Inner
    iinc 0 1
    jsr Inner
    ret 1
Inner:
    astore_2
    iload_0
    iconst_3
    imul
    istore_0
    ret 2
.end method

; Once the value is odd, the inner subroutine returns straight to the outer one's caller. HotSpot's verifier allows
; each subroutine only one ret, so the outer one has none of its own.
.method public static multiLevel(I)I
    .limit stack 2
    .limit locals 3
    jsr Outer
    iinc 0 1
    jsr Outer
    iload_0
    ireturn
Outer:
    astore_1
Again:
    jsr Inner
    iinc 0 101
    goto Again
Inner:
    astore_2
    iload_0
    iconst_1
    iand
    ifeq Normal
    ret 1
Normal:
    iinc 0 10
    ret 2
.end method

; A continue statement in a finally block: the subroutine is abandoned and later entered again.
.method public static leftByJump(I)I
    .limit stack 2
    .limit locals 4
    iconst_0
    istore_1
    iconst_5
    istore_2
Loop:
    iinc 2 -1
    iload_2
    iflt Done
    jsr Finally
    iinc 1 100
    goto Loop
Finally:
    astore_3
    iinc 1 1
    iload_0
    iload_2
    ishr
    iconst_1
    iand
    ifne Loop
    ret 3
Done:
    iload_1
    ireturn
.end method

; The subroutine divides by its argument, and the handler lies outside it.
.method public static leftByException(I)I
    .limit stack 2
    .limit locals 3
    .catch java/lang/ArithmeticException from Start to Handler using Handler
    iconst_1
    istore_1
Start:
    jsr Divide
    iinc 0 -1
    jsr Divide
    iload_1
    ireturn
Divide:
    astore_2
    iinc 1 50
    iload_1
    iload_0
    idiv
    istore_1
    ret 2
Handler:
    pop
    iload_1
    ineg
    ireturn
.end method

; The handler lies inside the subroutine, so the return address must survive the exception.
.method public static caughtInside(I)I
    .limit stack 2
    .limit locals 2
    .catch java/lang/ArithmeticException from Try to Return using Handler
    jsr Divide
    iinc 0 -30
    jsr Divide
    iload_0
    ireturn
Divide:
    astore_1
Try:
    bipush 60
    iload_0
    idiv
    istore_0
Return:
    ret 1
Handler:
    pop
    bipush 7
    istore_0
    goto Return
.end method

; The classic try/finally: the result or the exception waits in slot 2 while the subroutine runs.
.method public static tryFinally([II)I
    .limit stack 4
    .limit locals 4
    .catch all from Try to Leave using Any
Try:
    aload_0
    iload_1
    iaload
    istore_2
Leave:
    jsr Finally
    iload_2
    ireturn
Any:
    astore_2
    jsr Finally
    aload_2
    athrow
Finally:
    astore_3
    invokestatic Garbage/collectSometimes()V
    aload_0
    iconst_0
    dup2
    iaload
    iconst_1
    iadd
    iastore
    ret 3
.end method

; Operands lie beneath the return address, which is itself shuffled before it is stored.
.method public static withOperands(I)I
    .limit stack 4
    .limit locals 2
    iload_0
    iconst_3
    jsr Combine
    iconst_5
    jsr Combine
    ireturn
Combine:
    dup_x2
    pop
    imul
    swap
    astore_1
    iconst_1
    iadd
    ret 1
.end method

; The subroutine drops its return address and returns from the method.
.method public static neverReturns(I)I
    .limit stack 2
    .limit locals 1
    iload_0
    ifeq Zero
    jsr Exit
Zero:
    iinc 0 9
    jsr Exit
Exit:
    pop
    iload_0
    ireturn
.end method

; A loop long enough to be entered by on-stack replacement runs inside the subroutine.
.method public static longLoop(I)I
    .limit stack 2
    .limit locals 4
    iconst_1
    istore_1
    jsr Spin
    iload_1
    ineg
    istore_1
    jsr Spin
    iload_1
    ireturn
Spin:
    astore_2
    iload_0
    istore_3
Loop:
    iload_1
    bipush 31
    imul
    iload_3
    iadd
    istore_1
    iinc 3 -1
    iload_3
    ifgt Loop
    ret 2
.end method
