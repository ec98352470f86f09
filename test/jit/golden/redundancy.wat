 (func $"Samples.redundancy([ILSamples;)I" (param $0 i32) (param $1 i32) (param $2 i32) (result i32)
  (local $3 i32)
  (local $4 i32)
  (local $5 i32)
  (local $6 i32)
  local.get $2
  i32.const 216
  i32.sub
  local.set $2
  i32.const 2
  local.get $0
  i32.load offset=8 align=1
  local.tee $3
  i32.ge_u
  if
   local.get $0
   i32.const 2
   i32.const 0
   call $fimport$0
   i32.const 0
   return
  end
  local.get $1
  i32.eqz
  if
   local.get $1
   i32.const 1
   call $fimport$1
   i32.const 0
   return
  end
  local.get $0
  i32.load offset=24 align=1
  local.tee $4
  local.get $0
  i32.load offset=20 align=1
  local.tee $5
  i32.add
  local.get $4
  i32.add
  local.get $1
  i32.load offset=12 align=1
  local.tee $6
  local.get $6
  i32.mul
  i32.add
  return
 )
