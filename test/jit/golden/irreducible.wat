 (func $"Samples.irreducible(I)I" (param $0 i32) (param $1 i32) (result i32)
  (local $2 i32)
  (local $scratch i32)
  (local $scratch_4 i32)
  local.get $1
  i32.const 184
  i32.sub
  local.set $1
  block $block3
   block $block
    local.get $0
    i32.const 0
    i32.eq
    local.set $scratch
    i32.const 0
    local.set $2
    local.get $scratch
    br_if $block
    i32.const 1
    local.set $2
    br $block
   end
   loop $label
    block $block1
     block $block2
      local.get $2
      br_table $block1 $block2 $block1
     end
     local.get $0
     i32.const 3
     i32.add
     local.set $0
     i32.const 0
     local.set $2
     br $label
    end
    local.get $0
    i32.const 1
    i32.add
    local.set $0
    local.get $0
    i32.const 10
    i32.lt_s
    local.set $scratch_4
    i32.const 1
    local.set $2
    local.get $scratch_4
    br_if $label
    br $block3
   end
   unreachable
  end
  local.get $0
  return
 )
