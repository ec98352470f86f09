; Cannot be loaded, because its superclass is an interface.
.class public ExtendsInterface
.super LinkageErrors$Service
