 (func $"Samples.allocation(LSamples;)V" (param $0 i32) (param $1 i32)
  (local $2 i32)
  (local $3 i32)
  (local $4 i32)
  (local $5 i32)
  (local $6 i32)
  (local $7 i32)
  (local $8 i32)
  (local $9 i32)
  (local $10 i32)
  local.get $1
  i32.const 248
  i32.sub
  local.set $1
  local.get $1
  i32.const 0
  i32.lt_s
  if
   local.get $0
   i32.const 3
   call $fimport$0
   return
  end
  i32.const 0
  local.set $2
  i32.const 0
  local.set $3
  block $block1
   block $block
    br $block
   end
   br $block1
  end
  local.get $0
  local.set $2
  i32.const 0
  i32.load offset=1048576 align=1
  local.set $6
  local.get $6
  i32.const 16
  i32.add
  local.set $7
  local.get $7
  i32.const 0
  i32.load offset=1048580 align=1
  i32.gt_u
  if
   local.get $0
   local.get $2
   local.get $3
   i32.const 4
   call $fimport$1
   return
  end
  i32.const 0
  local.get $7
  i32.store offset=1048576 align=1
  local.get $6
  local.set $8
  local.get $8
  i64.const -9223367089008409768
  i64.store align=1
  local.get $8
  local.get $2
  i32.store offset=8 align=1
  local.get $8
  local.get $3
  i32.store offset=12 align=1
  local.get $8
  local.set $4
  local.get $8
  local.set $5
  local.get $0
  i32.eqz
  if
   local.get $0
   local.get $5
   i32.const 5
   call $fimport$2
   return
  end
  i32.const 0
  i32.load offset=1048584 align=1
  local.set $9
  local.get $0
  local.get $9
  i32.sub
  i32.const 0
  i32.load offset=1048588 align=1
  i32.ge_u
  if
   local.get $5
   local.get $9
   i32.ge_u
   if
    local.get $0
    i32.load offset=8 align=1
    local.get $9
    i32.sub
    i32.const 0
    i32.load offset=1048588 align=1
    i32.ge_u
    if
     i32.const 0
     i32.load offset=1048608 align=1
     local.set $10
     local.get $10
     i32.const <address>
     i32.ge_u
     if
      local.get $0
      local.get $5
      i32.const 6
      call $fimport$2
      return
     end
     local.get $10
     local.get $0
     i32.const 8
     i32.add
     i32.store align=1
     i32.const <address>
     local.get $10
     i32.const 4
     i32.add
     i32.store align=1
    end
   end
  end
  local.get $0
  local.get $5
  i32.store offset=8 align=1
  return
 )
