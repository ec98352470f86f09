 (func $"Samples.folding(IJ)I" (param $0 i32) (param $1 i64) (param $2 i32) (result i32)
  (local $3 i32)
  local.get $2
  i32.const 192
  i32.sub
  local.set $2
  block $block
   local.get $1
   i64.const 1
   i64.le_s
   br_if $block
   local.get $0
   i32.const 5
   i32.mul
   i32.const 3
   i32.shl
   local.set $3
   local.get $3
   local.get $3
   i32.const 31
   i32.shr_s
   i32.const 30
   i32.shr_u
   i32.add
   i32.const 2
   i32.shr_s
   return
  end
  i32.const 0
  return
 )
