; Order processing in try/finally blocks, laid out with jsr and ret as compilers did before Java 6.
;
; It poses the problem that subroutines set for GC maps. A subroutine allocates, and so may collect, while a slot that
; it never touches holds an int for one caller and a reference for another. No one map for the subroutine's
; instructions is right: the collector has to know where the subroutine was called from. Ledger.java holds the data
; and checks the totals.

.source TryFinally.j
.class public final TryFinally
.super java/lang/Object

; static int charge(Ledger ledger, int line) {
;     int price = line & 0xff;
;     ledger.openLines++;
;     try {
;         if (line % 1009 == 0) throw new Fault(price);
;         if (line % 2 == 0) return price;
;         return new Receipt(2 * price).amount;     // The field is read after the finally block has run.
;     } finally {
;         try {
;             if (line % 4093 == 0) throw new Fault(7);
;             ledger.stamps += <price + 1, in a new int[1] if line & 2 is set>;
;         } finally {
;             ledger.file(new Receipt(price));
;             ledger.openLines--;
;         }
;     }
; }
;
; Slot 0 is the ledger, 1 the line and 2 the price.
; Slot 3 waits for Stamp to return, and is an int, a Receipt or a Throwable. Slot 4 is Stamp's return address.
; Slot 5 waits for Close to return, and is an int, an int[] or a Throwable. Slot 6 is Close's return address.
.method private static charge(LLedger;I)I
    .limit stack 6
    .limit locals 7
    .catch all from Try to TryEnd using Failed
    .catch all from StampTry to StampTryEnd using StampFailed

    iload_1
    sipush 255
    iand
    istore_2
    aload_0
    dup
    getfield Ledger/openLines I
    iconst_1
    iadd
    putfield Ledger/openLines I

Try:
    iload_1
    sipush 1009
    irem
    ifne Sound
    new Ledger$Fault
    dup
    iload_2
    invokespecial Ledger$Fault/<init>(I)V
    athrow
Sound:
    iload_1
    iconst_1
    iand
    ifeq ReturnInt
    new Ledger$Receipt
    dup
    iload_2
    iconst_2
    imul
    invokespecial Ledger$Receipt/<init>(I)V
    astore_3
TryEnd:
    ; Slot 3 holds the only reference to the Receipt.
    jsr Stamp
    aload_3
    getfield Ledger$Receipt/amount I
    ireturn

ReturnInt:
    ; Slot 3 holds an int, which a collector must not follow.
    iload_2
    istore_3
    jsr Stamp
    iload_3
    ireturn

Failed:
    ; Slot 3 holds the exception in flight.
    astore_3
    jsr Stamp
    aload_3
    athrow

    ; This is the outer finally block. When it throws, it is left without a ret.
Stamp:
    astore 4
StampTry:
    iload_1
    sipush 4093
    irem
    ifne Unspoilt
    new Ledger$Fault
    dup
    bipush 7
    invokespecial Ledger$Fault/<init>(I)V
    athrow
Unspoilt:
    iload_1
    iconst_2
    iand
    ifeq StampInt
    iconst_1
    newarray int
    dup
    iconst_0
    iload_2
    iconst_1
    iadd
    iastore
    astore 5
StampTryEnd:
    ; Slot 5 holds the only reference to the array.
    jsr Close
    aload 5
    iconst_0
    iaload
    goto AddStamp

StampInt:
    ; Slot 5 holds an int.
    iload_2
    iconst_1
    iadd
    istore 5
    jsr Close
    iload 5

AddStamp:
    i2l
    aload_0
    getfield Ledger/stamps J
    ladd
    aload_0
    dup_x2
    pop
    putfield Ledger/stamps J
    ret 4

StampFailed:
    astore 5
    jsr Close
    aload 5
    athrow

    ; This is the inner finally block. At its allocation, the type of slot 5 depends on who called Close, and the
    ; type of slot 3 on who called Stamp.
Close:
    astore 6
    aload_0
    new Ledger$Receipt
    dup
    iload_2
    invokespecial Ledger$Receipt/<init>(I)V
    invokevirtual Ledger/file(LLedger$Receipt;)V
    aload_0
    dup
    getfield Ledger/openLines I
    iconst_1
    isub
    putfield Ledger/openLines I
    ret 6
.end method

; static int settle(Ledger ledger, int order) {
;     int subtotal = 0;
;     for (int line = 12 * order, end = line + 12; line != end; line++) {
;         try {
;             subtotal += charge(ledger, line);
;         } catch (Fault fault) {
;             subtotal -= fault.penalty;
;         } finally {
;             ledger.subtotals += subtotal;
;         }
;     }
;     return subtotal;
; }
;
; Slot 0 is the ledger, 1 the order, 2 the subtotal, 3 the line and 4 the end.
; Slot 5 is unset or a Throwable, and slot 6 is Carry's return address.
.method private static settle(LLedger;I)I
    .limit stack 5
    .limit locals 7
    .catch Ledger$Fault from Try to TryEnd using Penalise
    .catch all from Try to TryEnd using Failed

    iconst_0
    istore_2
    iload_1
    bipush 12
    imul
    dup
    istore_3
    bipush 12
    iadd
    istore 4

Try:
    iload_2
    aload_0
    iload_3
    invokestatic TryFinally/charge(LLedger;I)I
    iadd
    istore_2
TryEnd:
    jsr Carry
    goto NextLine

Penalise:
    getfield Ledger$Fault/penalty I
    iload_2
    swap
    isub
    istore_2
    jsr Carry

NextLine:
    iinc 3 1
    iload_3
    iload 4
    if_icmpne Try
    iload_2
    ireturn

Failed:
    astore 5
    jsr Carry
    aload 5
    athrow

Carry:
    astore 6
    aload_0
    dup
    getfield Ledger/subtotals J
    iload_2
    i2l
    ladd
    putfield Ledger/subtotals J
    ret 6
.end method

; Slot 1 is the number of orders, 2 the ledger, 3 the current order, and 4 and 5 the takings.
.method public static main([Ljava/lang/String;)V
    .limit stack 4
    .limit locals 6

    aload_0
    ldc "finally"
    ldc "orders"
    ldc 800000
    invokestatic Benchmark/size([Ljava/lang/String;Ljava/lang/String;Ljava/lang/String;I)I
    istore_1
    new Ledger
    dup
    invokespecial Ledger/<init>()V
    astore_2
    iconst_0
    istore_3
    lconst_0
    lstore 4

NextOrder:
    lload 4
    aload_2
    iload_3
    invokestatic TryFinally/settle(LLedger;I)I
    i2l
    ladd
    lstore 4
    iinc 3 1
    iload_3
    iload_1
    if_icmplt NextOrder

    aload_2
    iload_1
    lload 4
    invokevirtual Ledger/auditAndReport(IJ)V
    return
.end method
