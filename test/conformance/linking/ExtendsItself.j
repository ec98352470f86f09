; Cannot be loaded, because it is its own superclass.
.class public ExtendsItself
.super ExtendsItself
