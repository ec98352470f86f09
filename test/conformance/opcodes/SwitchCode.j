; Switches that javac does not emit, for Switches.
.class public SwitchCode
.super java/lang/Object

.method public static lowestTable(I)I
    .limit stack 1
    .limit locals 1
    iload_0
    tableswitch -2147483648 -2147483647
        First
        Second
        default : Other
First:
    iconst_1
    ireturn
Second:
    iconst_2
    ireturn
Other:
    iconst_0
    ireturn
.end method

.method public static highestTable(I)I
    .limit stack 1
    .limit locals 1
    iload_0
    tableswitch 2147483646 2147483647
        First
        Second
        default : Other
First:
    iconst_1
    ireturn
Second:
    iconst_2
    ireturn
Other:
    iconst_0
    ireturn
.end method

; The switches start at each of the four alignments, and a value stays on the stack beneath them.
.method public static alignments(I)I
    .limit stack 2
    .limit locals 1
    iload_0
    iload_0
    lookupswitch
        default : AtOne
AtOne:
    iload_0
    tableswitch 1 1
        Negate
        default : AtThree
Negate:
    ineg
    ineg
    ineg
    nop
AtThree:
    nop
    nop
    iload_0
    lookupswitch
        -1 : Double
        default : AtZero
Double:
    iconst_2
    imul
    nop
    nop
AtZero:
    nop
    nop
    nop
    iload_0
    tableswitch 2 3
        Square
        Done
        default : Done
Square:
    dup
    imul
Done:
    ireturn
.end method

; The switch is the loop's only back edge.
.method public static backwards(I)I
    .limit stack 2
    .limit locals 2
    iconst_0
    istore_1
Even:
    iinc 1 1
Odd:
    iinc 1 100
    iload_0
    iconst_2
    idiv
    dup
    istore_0
    iconst_3
    irem
    tableswitch 1 2
        Odd
        Even
        default : Done
Done:
    iload_1
    ireturn
.end method
