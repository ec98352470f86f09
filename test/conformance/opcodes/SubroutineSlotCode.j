; The jsr problem, for SubroutineSlots: while a subroutine allocates, what a slot holds depends on who called it.
.class public SubroutineSlotCode
.super java/lang/Object

; Takes a kind and a count. Slot 2 is unset, a reference, an int, a long, a double or a float, by kind. The inner
; subroutine allocates count times, so the slot's type lies two return addresses away.
.method public static run(II)J
    .limit stack 4
    .limit locals 8
    iload_0
    tableswitch 0 4
        Reference
        Int
        Long
        Double
        Float
        default : Unset
Reference:
    iload_1
    invokestatic SubroutineSlots/box(I)[I
    astore_2
    jsr Outer
    jsr Outer
    aload_2
    iconst_0
    iaload
    i2l
    lreturn
Int:
    iload_1
    invokestatic SubroutineSlots/addressLike(I)I
    istore_2
    jsr Outer
    iload_2
    i2l
    lreturn
Long:
    iload_1
    invokestatic SubroutineSlots/addressLike(I)I
    i2l
    ldc2_w 4294967297
    lmul
    lstore_2
    jsr Outer
    lload_2
    lreturn
Double:
    iload_1
    i2d
    ldc2_w 0.1
    dmul
    dstore_2
    jsr Outer
    dload_2
    invokestatic java/lang/Double/doubleToLongBits(D)J
    lreturn
Float:
    iload_1
    i2f
    fstore_2
    jsr Outer
    fload_2
    f2l
    lreturn
Unset:
    jsr Outer
    lconst_1
    lreturn
Outer:
    astore 4
    iload_0
    invokestatic SubroutineSlots/box(I)[I
    astore 7
    jsr Inner
    aload 7
    invokestatic SubroutineSlots/report([I)V
    ret 4
Inner:
    astore 5
    iload_1
    istore 6
Loop:
    sipush 200
    newarray byte
    putstatic Garbage/latest [B
    iinc 6 -1
    iload 6
    ifgt Loop
    invokestatic Garbage/collectSometimes()V
    ret 5
.end method

; The subroutine overwrites a slot that was an int for one caller and a reference for the other.
.method public static overwritten(I)I
    .limit stack 2
    .limit locals 3
    iload_0
    iconst_1
    iand
    ifeq Even
    iload_0
    istore_1
    jsr Replace
    aload_1
    iconst_0
    iaload
    ireturn
Even:
    ldc "old"
    astore_1
    jsr Replace
    aload_1
    arraylength
    ireturn
Replace:
    astore_2
    iload_0
    invokestatic SubroutineSlots/box(I)[I
    astore_1
    invokestatic Garbage/collectSometimes()V
    ret 2
.end method
