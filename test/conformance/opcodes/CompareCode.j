; Comparisons in shapes that javac does not emit, for Comparisons: the three-way result as a value, and each
; comparison followed by each of the six branches.
.class public CompareCode
.super java/lang/Object

.method public static lcmpValue(JJ)I
    .limit stack 4
    .limit locals 4
    lload_0
    lload_2
    lcmp
    ireturn
.end method

; Returns one bit for each branch that is not taken.
.method public static lcmpBranches(JJ)I
    .limit stack 4
    .limit locals 5
    iconst_0
    istore 4
    lload_0
    lload_2
    lcmp
    ifeq AfterEq
    iinc 4 1
AfterEq:
    lload_0
    lload_2
    lcmp
    ifne AfterNe
    iinc 4 2
AfterNe:
    lload_0
    lload_2
    lcmp
    iflt AfterLt
    iinc 4 4
AfterLt:
    lload_0
    lload_2
    lcmp
    ifge AfterGe
    iinc 4 8
AfterGe:
    lload_0
    lload_2
    lcmp
    ifgt AfterGt
    iinc 4 16
AfterGt:
    lload_0
    lload_2
    lcmp
    ifle AfterLe
    iinc 4 32
AfterLe:
    iload 4
    ireturn
.end method

.method public static fcmplValue(FF)I
    .limit stack 4
    .limit locals 4
    fload_0
    fload_1
    fcmpl
    ireturn
.end method

; Returns one bit for each branch that is not taken.
.method public static fcmplBranches(FF)I
    .limit stack 4
    .limit locals 5
    iconst_0
    istore 4
    fload_0
    fload_1
    fcmpl
    ifeq AfterEq
    iinc 4 1
AfterEq:
    fload_0
    fload_1
    fcmpl
    ifne AfterNe
    iinc 4 2
AfterNe:
    fload_0
    fload_1
    fcmpl
    iflt AfterLt
    iinc 4 4
AfterLt:
    fload_0
    fload_1
    fcmpl
    ifge AfterGe
    iinc 4 8
AfterGe:
    fload_0
    fload_1
    fcmpl
    ifgt AfterGt
    iinc 4 16
AfterGt:
    fload_0
    fload_1
    fcmpl
    ifle AfterLe
    iinc 4 32
AfterLe:
    iload 4
    ireturn
.end method

.method public static fcmpgValue(FF)I
    .limit stack 4
    .limit locals 4
    fload_0
    fload_1
    fcmpg
    ireturn
.end method

; Returns one bit for each branch that is not taken.
.method public static fcmpgBranches(FF)I
    .limit stack 4
    .limit locals 5
    iconst_0
    istore 4
    fload_0
    fload_1
    fcmpg
    ifeq AfterEq
    iinc 4 1
AfterEq:
    fload_0
    fload_1
    fcmpg
    ifne AfterNe
    iinc 4 2
AfterNe:
    fload_0
    fload_1
    fcmpg
    iflt AfterLt
    iinc 4 4
AfterLt:
    fload_0
    fload_1
    fcmpg
    ifge AfterGe
    iinc 4 8
AfterGe:
    fload_0
    fload_1
    fcmpg
    ifgt AfterGt
    iinc 4 16
AfterGt:
    fload_0
    fload_1
    fcmpg
    ifle AfterLe
    iinc 4 32
AfterLe:
    iload 4
    ireturn
.end method

.method public static dcmplValue(DD)I
    .limit stack 4
    .limit locals 4
    dload_0
    dload_2
    dcmpl
    ireturn
.end method

; Returns one bit for each branch that is not taken.
.method public static dcmplBranches(DD)I
    .limit stack 4
    .limit locals 5
    iconst_0
    istore 4
    dload_0
    dload_2
    dcmpl
    ifeq AfterEq
    iinc 4 1
AfterEq:
    dload_0
    dload_2
    dcmpl
    ifne AfterNe
    iinc 4 2
AfterNe:
    dload_0
    dload_2
    dcmpl
    iflt AfterLt
    iinc 4 4
AfterLt:
    dload_0
    dload_2
    dcmpl
    ifge AfterGe
    iinc 4 8
AfterGe:
    dload_0
    dload_2
    dcmpl
    ifgt AfterGt
    iinc 4 16
AfterGt:
    dload_0
    dload_2
    dcmpl
    ifle AfterLe
    iinc 4 32
AfterLe:
    iload 4
    ireturn
.end method

.method public static dcmpgValue(DD)I
    .limit stack 4
    .limit locals 4
    dload_0
    dload_2
    dcmpg
    ireturn
.end method

; Returns one bit for each branch that is not taken.
.method public static dcmpgBranches(DD)I
    .limit stack 4
    .limit locals 5
    iconst_0
    istore 4
    dload_0
    dload_2
    dcmpg
    ifeq AfterEq
    iinc 4 1
AfterEq:
    dload_0
    dload_2
    dcmpg
    ifne AfterNe
    iinc 4 2
AfterNe:
    dload_0
    dload_2
    dcmpg
    iflt AfterLt
    iinc 4 4
AfterLt:
    dload_0
    dload_2
    dcmpg
    ifge AfterGe
    iinc 4 8
AfterGe:
    dload_0
    dload_2
    dcmpg
    ifgt AfterGt
    iinc 4 16
AfterGt:
    dload_0
    dload_2
    dcmpg
    ifle AfterLe
    iinc 4 32
AfterLe:
    iload 4
    ireturn
.end method
