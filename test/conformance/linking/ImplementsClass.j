; Cannot be loaded, because its interface is a class.
.class public ImplementsClass
.super java/lang/Object
.implements LinkageErrors$Target
