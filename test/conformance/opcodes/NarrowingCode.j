; Stores and returns ints that do not fit the declared type, which javac never does, for Narrowing. Each public
; method reads the value straight back as an int.
.class public NarrowingCode
.super java/lang/Object

.field booleanField Z
.field static booleanStatic Z
.field byteField B
.field static byteStatic B
.field charField C
.field static charStatic C
.field shortField S
.field static shortStatic S

.method public <init>()V
    .limit stack 1
    .limit locals 1
    aload_0
    invokespecial java/lang/Object/<init>()V
    return
.end method

.method public throughBooleanField(I)I
    .limit stack 2
    .limit locals 2
    aload_0
    iload_1
    putfield NarrowingCode/booleanField Z
    aload_0
    getfield NarrowingCode/booleanField Z
    ireturn
.end method

.method public static throughBooleanStatic(I)I
    .limit stack 1
    .limit locals 1
    iload_0
    putstatic NarrowingCode/booleanStatic Z
    getstatic NarrowingCode/booleanStatic Z
    ireturn
.end method

.method public static throughBooleanArray([ZI)I
    .limit stack 3
    .limit locals 2
    aload_0
    iconst_1
    iload_1
    bastore
    aload_0
    iconst_1
    baload
    ireturn
.end method

.method private static asBoolean(I)Z
    .limit stack 1
    .limit locals 1
    iload_0
    ireturn
.end method

.method public static throughBooleanReturn(I)I
    .limit stack 1
    .limit locals 1
    iload_0
    invokestatic NarrowingCode/asBoolean(I)Z
    ireturn
.end method

.method public throughByteField(I)I
    .limit stack 2
    .limit locals 2
    aload_0
    iload_1
    putfield NarrowingCode/byteField B
    aload_0
    getfield NarrowingCode/byteField B
    ireturn
.end method

.method public static throughByteStatic(I)I
    .limit stack 1
    .limit locals 1
    iload_0
    putstatic NarrowingCode/byteStatic B
    getstatic NarrowingCode/byteStatic B
    ireturn
.end method

.method public static throughByteArray([BI)I
    .limit stack 3
    .limit locals 2
    aload_0
    iconst_1
    iload_1
    bastore
    aload_0
    iconst_1
    baload
    ireturn
.end method

.method private static asByte(I)B
    .limit stack 1
    .limit locals 1
    iload_0
    ireturn
.end method

.method public static throughByteReturn(I)I
    .limit stack 1
    .limit locals 1
    iload_0
    invokestatic NarrowingCode/asByte(I)B
    ireturn
.end method

.method public throughCharField(I)I
    .limit stack 2
    .limit locals 2
    aload_0
    iload_1
    putfield NarrowingCode/charField C
    aload_0
    getfield NarrowingCode/charField C
    ireturn
.end method

.method public static throughCharStatic(I)I
    .limit stack 1
    .limit locals 1
    iload_0
    putstatic NarrowingCode/charStatic C
    getstatic NarrowingCode/charStatic C
    ireturn
.end method

.method public static throughCharArray([CI)I
    .limit stack 3
    .limit locals 2
    aload_0
    iconst_1
    iload_1
    castore
    aload_0
    iconst_1
    caload
    ireturn
.end method

.method private static asChar(I)C
    .limit stack 1
    .limit locals 1
    iload_0
    ireturn
.end method

.method public static throughCharReturn(I)I
    .limit stack 1
    .limit locals 1
    iload_0
    invokestatic NarrowingCode/asChar(I)C
    ireturn
.end method

.method public throughShortField(I)I
    .limit stack 2
    .limit locals 2
    aload_0
    iload_1
    putfield NarrowingCode/shortField S
    aload_0
    getfield NarrowingCode/shortField S
    ireturn
.end method

.method public static throughShortStatic(I)I
    .limit stack 1
    .limit locals 1
    iload_0
    putstatic NarrowingCode/shortStatic S
    getstatic NarrowingCode/shortStatic S
    ireturn
.end method

.method public static throughShortArray([SI)I
    .limit stack 3
    .limit locals 2
    aload_0
    iconst_1
    iload_1
    sastore
    aload_0
    iconst_1
    saload
    ireturn
.end method

.method private static asShort(I)S
    .limit stack 1
    .limit locals 1
    iload_0
    ireturn
.end method

.method public static throughShortReturn(I)I
    .limit stack 1
    .limit locals 1
    iload_0
    invokestatic NarrowingCode/asShort(I)S
    ireturn
.end method
