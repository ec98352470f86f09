; Every encoding of the local variable instructions, for LocalSlots. A value changes as it walks from slot to slot,
; so a load from the wrong slot shows. The long and double walks store over half of the previous value.
.class public SlotCode
.super java/lang/Object

.method public static intWalk(I)I
    .limit stack 4
    .limit locals 302
    iload_0
    iconst_1
    iadd
    istore_1
    iload_1
    iconst_1
    iadd
    istore_2
    iload_2
    iconst_1
    iadd
    istore_3
    iload_3
    iconst_1
    iadd
    istore 4
    iload 4
    iconst_1
    iadd
    istore 255
    iload 255
    iconst_1
    iadd
    istore 256
    iload 256
    iconst_1
    iadd
    istore 300
    iload 300
    iconst_1
    iadd
    istore_0
    iload_0
    iload 300
    imul
    iload 4
    isub
    ireturn
.end method

.method public static floatWalk(F)F
    .limit stack 4
    .limit locals 302
    fload_0
    fconst_1
    fadd
    fstore_1
    fload_1
    fconst_1
    fadd
    fstore_2
    fload_2
    fconst_1
    fadd
    fstore_3
    fload_3
    fconst_1
    fadd
    fstore 4
    fload 4
    fconst_1
    fadd
    fstore 255
    fload 255
    fconst_1
    fadd
    fstore 256
    fload 256
    fconst_1
    fadd
    fstore 300
    fload 300
    fconst_1
    fadd
    fstore_0
    fload_0
    fload 300
    fmul
    fload 4
    fsub
    freturn
.end method

.method public static longWalk(J)J
    .limit stack 4
    .limit locals 302
    lload_0
    lconst_1
    ladd
    lstore_1
    lload_1
    lconst_1
    ladd
    lstore_2
    lload_2
    lconst_1
    ladd
    lstore_3
    lload_3
    lconst_1
    ladd
    lstore 4
    lload 4
    lconst_1
    ladd
    lstore 255
    lload 255
    lconst_1
    ladd
    lstore 256
    lload 256
    lconst_1
    ladd
    lstore 300
    lload 300
    lconst_1
    ladd
    lstore_0
    lload_0
    lload 300
    lmul
    lload 4
    lsub
    lreturn
.end method

.method public static doubleWalk(D)D
    .limit stack 4
    .limit locals 302
    dload_0
    dconst_1
    dadd
    dstore_1
    dload_1
    dconst_1
    dadd
    dstore_2
    dload_2
    dconst_1
    dadd
    dstore_3
    dload_3
    dconst_1
    dadd
    dstore 4
    dload 4
    dconst_1
    dadd
    dstore 255
    dload 255
    dconst_1
    dadd
    dstore 256
    dload 256
    dconst_1
    dadd
    dstore 300
    dload 300
    dconst_1
    dadd
    dstore_0
    dload_0
    dload 300
    dmul
    dload 4
    dsub
    dreturn
.end method

; Rotates four references through the short, plain and wide forms and returns them as an array.
.method static rotate(Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Object;)[Ljava/lang/Object;
    .limit stack 4
    .limit locals 301
    aload_0
    astore 4
    aload_1
    astore 300
    aload_2
    astore_0
    aload_3
    astore_1
    aload 4
    astore_2
    aload 300
    astore_3
    iconst_4
    anewarray java/lang/Object
    dup
    iconst_0
    aload_0
    aastore
    dup
    iconst_1
    aload_1
    aastore
    dup
    iconst_2
    aload_2
    aastore
    dup
    iconst_3
    aload_3
    aastore
    areturn
.end method

.method public static increments(I)I
    .limit stack 2
    .limit locals 301
    iinc 0 127
    iinc 0 -128
    iinc 0 0
    iinc 0 128
    iinc 0 32767
    iload_0
    istore 300
    iinc 300 -32768
    iinc 300 1
    iload_0
    iload 300
    imul
    ireturn
.end method

.method public static wideJumps(I)I
    .limit stack 2
    .limit locals 301
    nop
    goto_w Start
Twice:
    astore 300
    iload_0
    iconst_2
    imul
    istore_0
    ret 300
Done:
    nop
    iload_0
    ireturn
Start:
    jsr_w Twice
    iinc 0 1
    jsr_w Twice
    goto_w Done
.end method

; Slot 1 holds each type in turn, in every iteration.
.method public static reuse(I)I
    .limit stack 4
    .limit locals 4
    iconst_3
    istore_3
Loop:
    iload_0
    i2l
    lstore_1
    lload_1
    l2f
    fstore_2
    fload_2
    f2d
    dstore_1
    dload_1
    d2i
    istore_2
    iconst_1
    newarray int
    astore_1
    aload_1
    iconst_0
    iload_2
    iastore
    aload_1
    iconst_0
    iaload
    istore_1
    iload_1
    iload_3
    iadd
    istore_0
    iinc 3 -1
    iload_3
    ifgt Loop
    iload_0
    ireturn
.end method

.method public static constants()V
    .limit stack 2
    .limit locals 0
    iconst_m1
    invokestatic LocalSlots/constant(I)V
    iconst_0
    invokestatic LocalSlots/constant(I)V
    iconst_1
    invokestatic LocalSlots/constant(I)V
    iconst_2
    invokestatic LocalSlots/constant(I)V
    iconst_3
    invokestatic LocalSlots/constant(I)V
    iconst_4
    invokestatic LocalSlots/constant(I)V
    iconst_5
    invokestatic LocalSlots/constant(I)V
    bipush -128
    invokestatic LocalSlots/constant(I)V
    bipush 127
    invokestatic LocalSlots/constant(I)V
    sipush -32768
    invokestatic LocalSlots/constant(I)V
    sipush 32767
    invokestatic LocalSlots/constant(I)V
    ldc -2147483648
    invokestatic LocalSlots/constant(I)V
    ldc_w 2147483647
    invokestatic LocalSlots/constant(I)V
    lconst_0
    invokestatic LocalSlots/constant(J)V
    lconst_1
    invokestatic LocalSlots/constant(J)V
    ldc2_w -9223372036854775808
    invokestatic LocalSlots/constant(J)V
    ldc2_w 4294967296
    invokestatic LocalSlots/constant(J)V
    fconst_0
    invokestatic LocalSlots/constant(F)V
    fconst_1
    invokestatic LocalSlots/constant(F)V
    fconst_2
    invokestatic LocalSlots/constant(F)V
    ldc 0.1
    invokestatic LocalSlots/constant(F)V
    ldc_w -2.5
    invokestatic LocalSlots/constant(F)V
    dconst_0
    invokestatic LocalSlots/constant(D)V
    dconst_1
    invokestatic LocalSlots/constant(D)V
    ldc2_w 0.1
    invokestatic LocalSlots/constant(D)V
    aconst_null
    invokestatic LocalSlots/constant(Ljava/lang/Object;)V
    ldc "narrow"
    invokestatic LocalSlots/constant(Ljava/lang/Object;)V
    ldc_w "wide"
    invokestatic LocalSlots/constant(Ljava/lang/Object;)V
    return
.end method
