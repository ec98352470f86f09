; The methods whose compiled code is kept in the .wat files beside this one.
.class public Samples
.super java/lang/Object
.field next LSamples;
.field weight I

.method <init>()V
  aload_0
  invokespecial java/lang/Object/<init>()V
  return
.end method

; (2 + 3) * x * 8 / 4 folds to one multiplication and shifts, and the long comparison is fused with its branch.
.method static folding(IJ)I
  lload_1
  lconst_1
  lcmp
  ifle Small
  iconst_2
  iconst_3
  iadd
  iload_0
  imul
  bipush 8
  imul
  iconst_4
  idiv
  ireturn
Small:
  iconst_0
  ireturn
.end method

; a[2] + a[1] + a[2] needs one bounds check and two loads; p.weight * p.weight, one null check and one load.
.method static redundancy([ILSamples;)I
  aload_0
  iconst_2
  iaload
  aload_0
  iconst_1
  iaload
  iadd
  aload_0
  iconst_2
  iaload
  iadd
  aload_1
  getfield Samples/weight I
  aload_1
  getfield Samples/weight I
  imul
  iadd
  ireturn
.end method

; The store into the new object needs no barrier, and the store into the old one does.
.method static allocation(LSamples;)V
  new Samples
  dup
  invokespecial Samples/<init>()V
  astore_1
  aload_1
  aload_0
  putfield Samples/next LSamples;
  aload_0
  aload_1
  putfield Samples/next LSamples;
  return
.end method

; A loop with two entries.
.method static irreducible(I)I
  iload_0
  ifeq Second
First:
  iinc 0 3
Second:
  iinc 0 1
  iload_0
  bipush 10
  if_icmplt First
  iload_0
  ireturn
.end method

.method public static main([Ljava/lang/String;)V
  invokestatic Samples/callEach()V
  return
.end method

; Each call is made often enough to be compiled, and this method too seldom.
.method static callEach()V
  iconst_0
  istore_0
Again:
  iload_0
  iload_0
  i2l
  invokestatic Samples/folding(IJ)I
  iconst_3
  newarray int
  new Samples
  dup
  invokespecial Samples/<init>()V
  dup
  invokestatic Samples/allocation(LSamples;)V
  invokestatic Samples/redundancy([ILSamples;)I
  iadd
  invokestatic Samples/irreducible(I)I
  pop
  iinc 0 1
  iload_0
  bipush 20
  if_icmplt Again
  return
.end method
