; The constants and call sites that javac does not write, for Handles to call.

.bytecode 55.0
.class public Sites
.super java/lang/Object

.method public static type()Ljava/lang/Object;
    .limit stack 1
    .limit locals 0
    ldc methodtype (I[Ljava/lang/String;)J
    areturn
.end method

.method public static handle()Ljava/lang/invoke/MethodHandle;
    .limit stack 1
    .limit locals 0
    ldc methodhandle invokestatic java/lang/Integer/toHexString(I)Ljava/lang/String;
    areturn
.end method

.method public static constant()Ljava/lang/Object;
    .limit stack 1
    .limit locals 0
    ldc dynamic SECONDS Ljava/util/concurrent/TimeUnit; {
        invokestatic java/lang/invoke/ConstantBootstraps/enumConstant(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/Class;)Ljava/lang/Enum;
    }
    areturn
.end method

.method public static site(J)J
    .limit stack 2
    .limit locals 2
    lload_0
    invokedynamic max(J)J {
        invokestatic Handles/link(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;J)Ljava/lang/invoke/CallSite;
        7L
    }
    lreturn
.end method
