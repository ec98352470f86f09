; Cannot be loaded, because its superclass does not exist.
.class public ExtendsAbsent
.super AbsentClass
