; Code that verifies but whose references do not resolve, for LinkageErrors. No class is named AbsentClass.
.class public BrokenLinks
.super java/lang/Object

.method public static absentField()V
    .limit stack 2
    .limit locals 0
    getstatic LinkageErrors$Target/absent I
    pop
    return
.end method

.method public static fieldOfWrongType()V
    .limit stack 2
    .limit locals 0
    getstatic LinkageErrors$Target/shared J
    pop2
    return
.end method

.method public static absentFieldOfNull()V
    .limit stack 2
    .limit locals 0
    aconst_null
    getfield LinkageErrors$Target/absent I
    pop
    return
.end method

.method public static absentMethod()V
    .limit stack 2
    .limit locals 0
    invokestatic LinkageErrors$Target/absent()V
    return
.end method

.method public static absentConstructor()V
    .limit stack 2
    .limit locals 0
    new LinkageErrors$Target
    iconst_0
    invokespecial LinkageErrors$Target/<init>(I)V
    return
.end method

.method public static absentInterfaceMethod()V
    .limit stack 2
    .limit locals 0
    new MissingBodies
    dup
    invokespecial MissingBodies/<init>()V
    invokeinterface LinkageErrors$Service/absent()V 1
    return
.end method

.method public static privateField()V
    .limit stack 2
    .limit locals 0
    getstatic LinkageErrors$Target/secret I
    pop
    return
.end method

.method public static privateMethod()V
    .limit stack 2
    .limit locals 0
    invokestatic LinkageErrors$Target/secretMethod()V
    return
.end method

.method public static packageField()V
    .limit stack 2
    .limit locals 0
    aconst_null
    getfield home/HomeBase/packageField I
    pop
    return
.end method

.method public static protectedField()V
    .limit stack 2
    .limit locals 0
    getstatic home/HomeBase/protectedStatic I
    pop
    return
.end method

.method public static packageClass()V
    .limit stack 2
    .limit locals 0
    getstatic home/HomeBase$Hidden/value I
    pop
    return
.end method

.method public static storeToFinalStatic()V
    .limit stack 2
    .limit locals 0
    aconst_null
    putstatic LinkageErrors$Target/CONSTANT Ljava/lang/Object;
    return
.end method

.method public static storeToFinalField()V
    .limit stack 2
    .limit locals 0
    new LinkageErrors$Target
    dup
    invokespecial LinkageErrors$Target/<init>()V
    iconst_1
    putfield LinkageErrors$Target/fixed I
    return
.end method

.method public static instanceFieldAsStatic()V
    .limit stack 2
    .limit locals 0
    getstatic LinkageErrors$Target/own I
    pop
    return
.end method

.method public static staticFieldAsInstance()V
    .limit stack 2
    .limit locals 0
    new LinkageErrors$Target
    dup
    invokespecial LinkageErrors$Target/<init>()V
    getfield LinkageErrors$Target/shared I
    pop
    return
.end method

.method public static instanceMethodAsStatic()V
    .limit stack 2
    .limit locals 0
    invokestatic LinkageErrors$Target/instanceMethod()V
    return
.end method

.method public static staticMethodAsVirtual()V
    .limit stack 2
    .limit locals 0
    new LinkageErrors$Target
    dup
    invokespecial LinkageErrors$Target/<init>()V
    invokevirtual LinkageErrors$Target/staticMethod()V
    return
.end method

.method public static classAsInterface()V
    .limit stack 2
    .limit locals 0
    new LinkageErrors$Target
    dup
    invokespecial LinkageErrors$Target/<init>()V
    invokeinterface LinkageErrors$Target/instanceMethod()V 1
    return
.end method

.method public static interfaceAsClass()V
    .limit stack 2
    .limit locals 0
    aconst_null
    invokevirtual LinkageErrors$Service/serve()V
    return
.end method

.method public static receiverLacksInterface()V
    .limit stack 2
    .limit locals 0
    new LinkageErrors$Target
    dup
    invokespecial LinkageErrors$Target/<init>()V
    invokeinterface LinkageErrors$Service/serve()V 1
    return
.end method

.method public static abstractMethod()V
    .limit stack 2
    .limit locals 0
    new MissingBodies
    dup
    invokespecial MissingBodies/<init>()V
    invokevirtual LinkageErrors$Abstract/missing()V
    return
.end method

.method public static implementationNotPublic()V
    .limit stack 2
    .limit locals 0
    new MissingBodies
    dup
    invokespecial MissingBodies/<init>()V
    invokeinterface LinkageErrors$Service/serve()V 1
    return
.end method

.method public static newAbstract()V
    .limit stack 2
    .limit locals 0
    new LinkageErrors$Abstract
    pop
    return
.end method

.method public static newInterface()V
    .limit stack 2
    .limit locals 0
    new LinkageErrors$Service
    pop
    return
.end method

.method public static newAbsent()V
    .limit stack 2
    .limit locals 0
    new AbsentClass
    pop
    return
.end method

.method public static arrayOfAbsent()V
    .limit stack 2
    .limit locals 0
    iconst_1
    anewarray AbsentClass
    pop
    return
.end method

.method public static castToAbsent()V
    .limit stack 2
    .limit locals 0
    ldc "text"
    checkcast AbsentClass
    pop
    return
.end method

.method public static castNullToAbsent()V
    .limit stack 2
    .limit locals 0
    aconst_null
    checkcast AbsentClass
    pop
    return
.end method

.method public static superclassIsInterface()V
    .limit stack 2
    .limit locals 0
    new ExtendsInterface
    pop
    return
.end method

.method public static interfaceIsClass()V
    .limit stack 2
    .limit locals 0
    new ImplementsClass
    pop
    return
.end method

.method public static superclassIsAbsent()V
    .limit stack 2
    .limit locals 0
    new ExtendsAbsent
    pop
    return
.end method

.method public static superclassIsItself()V
    .limit stack 2
    .limit locals 0
    new ExtendsItself
    pop
    return
.end method

.method public static brokenOnlyAtZero(I)I
    .limit stack 1
    .limit locals 1
    iload_0
    ifne Sound
    getstatic LinkageErrors$Target/absent I
    ireturn
Sound:
    iload_0
    ireturn
.end method
