;; The loops that visit every pixel. After a change, run `npm run build:kernels`.
;; $at and $end are the addresses of 16-bit counts, a positive multiple of 16 bytes apart.
(module
  ;; From 0: a 32-bit tally for each count. From 0x40000: a table with a 32-bit entry for each count.
  (import "graybody" "memory" (memory 8))

  ;; Copies runs of pixels to one row at $to, and gives its end. A run is a 32-bit start and end, in pixels.
  ;; It reads and writes up to 16 bytes too many.
  (func (export "gather") (param $frame i32) (param $run i32) (param $runsEnd i32) (param $to i32) (result i32)
    (local $at i32) (local $end i32)
    (loop $runs
      (local.set $at (i32.add (local.get $frame) (i32.shl (i32.load (local.get $run)) (i32.const 1))))
      (local.set $end (i32.add (local.get $frame) (i32.shl (i32.load offset=4 (local.get $run)) (i32.const 1))))
      (loop $pixels
        (v128.store (local.get $to) (v128.load (local.get $at)))
        (local.set $to (i32.add (local.get $to) (i32.const 16)))
        (br_if $pixels (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
      (local.set $to (i32.sub (local.get $to) (i32.sub (local.get $at) (local.get $end))))
      (br_if $runs (i32.lt_u (local.tee $run (i32.add (local.get $run) (i32.const 8))) (local.get $runsEnd))))
    (local.get $to))

  ;; Writes at $to the lowest and then the highest count in each of 8 lanes.
  (func (export "extremes") (param $at i32) (param $end i32) (param $to i32)
    (local $low v128) (local $high v128) (local $counts v128)
    (local.set $low (local.tee $high (v128.load (local.get $at))))
    (loop $pixels
      (local.set $low (i16x8.min_u (local.get $low) (local.tee $counts (v128.load (local.get $at)))))
      (local.set $high (i16x8.max_u (local.get $high) (local.get $counts)))
      (br_if $pixels (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
    (v128.store (local.get $to) (local.get $low))
    (v128.store offset=16 (local.get $to) (local.get $high)))

  ;; The address of the first pixel with that count, which must occur.
  (func (export "find") (param $at i32) (param $count i32) (result i32)
    (local $wanted v128) (local $lanes i32)
    (local.set $wanted (i16x8.splat (local.get $count)))
    ;; First by 64 bytes, which may reach 48 beyond the pixel.
    (loop $blocks
      (local.set $lanes (v128.any_true (v128.or
        (v128.or (i16x8.eq (v128.load (local.get $at)) (local.get $wanted))
          (i16x8.eq (v128.load offset=16 (local.get $at)) (local.get $wanted)))
        (v128.or (i16x8.eq (v128.load offset=32 (local.get $at)) (local.get $wanted))
          (i16x8.eq (v128.load offset=48 (local.get $at)) (local.get $wanted))))))
      (local.set $at (i32.add (local.get $at) (i32.const 64)))
      (br_if $blocks (i32.eqz (local.get $lanes))))
    (local.set $at (i32.sub (local.get $at) (i32.const 64)))
    (loop $pixels
      (local.set $lanes (i8x16.bitmask (i16x8.eq (v128.load (local.get $at)) (local.get $wanted))))
      (local.set $at (i32.add (local.get $at) (i32.const 16)))
      (br_if $pixels (i32.eqz (local.get $lanes))))
    (i32.add (i32.sub (local.get $at) (i32.const 16)) (i32.ctz (local.get $lanes))))

  ;; Adds each pixel to the tally of its count. It does "extremes" too, which costs nothing beside the stores.
  (func (export "tally") (param $at i32) (param $end i32) (param $to i32)
    (local $low v128) (local $high v128) (local $counts v128) (local $slot i32)
    (local.set $low (local.tee $high (v128.load (local.get $at))))
    (loop $pixels
      (local.set $low (i16x8.min_u (local.get $low) (local.tee $counts (v128.load (local.get $at)))))
      (local.set $high (i16x8.max_u (local.get $high) (local.get $counts)))
      (local.set $slot (i32.shl (i32.load16_u offset=0 (local.get $at)) (i32.const 2)))
      (i32.store (local.get $slot) (i32.add (i32.load (local.get $slot)) (i32.const 1)))
      (local.set $slot (i32.shl (i32.load16_u offset=2 (local.get $at)) (i32.const 2)))
      (i32.store (local.get $slot) (i32.add (i32.load (local.get $slot)) (i32.const 1)))
      (local.set $slot (i32.shl (i32.load16_u offset=4 (local.get $at)) (i32.const 2)))
      (i32.store (local.get $slot) (i32.add (i32.load (local.get $slot)) (i32.const 1)))
      (local.set $slot (i32.shl (i32.load16_u offset=6 (local.get $at)) (i32.const 2)))
      (i32.store (local.get $slot) (i32.add (i32.load (local.get $slot)) (i32.const 1)))
      (local.set $slot (i32.shl (i32.load16_u offset=8 (local.get $at)) (i32.const 2)))
      (i32.store (local.get $slot) (i32.add (i32.load (local.get $slot)) (i32.const 1)))
      (local.set $slot (i32.shl (i32.load16_u offset=10 (local.get $at)) (i32.const 2)))
      (i32.store (local.get $slot) (i32.add (i32.load (local.get $slot)) (i32.const 1)))
      (local.set $slot (i32.shl (i32.load16_u offset=12 (local.get $at)) (i32.const 2)))
      (i32.store (local.get $slot) (i32.add (i32.load (local.get $slot)) (i32.const 1)))
      (local.set $slot (i32.shl (i32.load16_u offset=14 (local.get $at)) (i32.const 2)))
      (i32.store (local.get $slot) (i32.add (i32.load (local.get $slot)) (i32.const 1)))
      (br_if $pixels (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
    (v128.store (local.get $to) (local.get $low))
    (v128.store offset=16 (local.get $to) (local.get $high)))

  ;; Writes at $to two partial sums of the values' differences from $pivot, and then two of their squares, in 64 bits.
  (func (export "moments") (param $at i32) (param $end i32) (param $pivot f64) (param $to i32)
    (local $pivots v128) (local $sums v128) (local $squares v128) (local $first v128) (local $second v128)
    (local.set $pivots (f64x2.splat (local.get $pivot)))
    (loop $pixels
      (local.set $first (f64x2.sub (f64x2.promote_low_f32x4
        (v128.load32_lane offset=0x40000 1 (i32.shl (i32.load16_u offset=2 (local.get $at)) (i32.const 2))
          (v128.load32_zero offset=0x40000 (i32.shl (i32.load16_u (local.get $at)) (i32.const 2)))))
        (local.get $pivots)))
      (local.set $second (f64x2.sub (f64x2.promote_low_f32x4
        (v128.load32_lane offset=0x40000 1 (i32.shl (i32.load16_u offset=6 (local.get $at)) (i32.const 2))
          (v128.load32_zero offset=0x40000 (i32.shl (i32.load16_u offset=4 (local.get $at)) (i32.const 2)))))
        (local.get $pivots)))
      (local.set $sums (f64x2.add (local.get $sums) (f64x2.add (local.get $first) (local.get $second))))
      (local.set $squares (f64x2.add (local.get $squares)
        (f64x2.add (f64x2.mul (local.get $first) (local.get $first)) (f64x2.mul (local.get $second) (local.get $second)))))
      (br_if $pixels (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 8))) (local.get $end))))
    (v128.store (local.get $to) (local.get $sums))
    (v128.store offset=16 (local.get $to) (local.get $squares)))

  ;; Writes each pixel's entry in the table, from $to on.
  (func (export "lookUp") (param $at i32) (param $end i32) (param $to i32)
    (loop $pixels
      (v128.store offset=0 (local.get $to)
        (v128.load32_lane offset=0x40000 3 (i32.shl (i32.load16_u offset=6 (local.get $at)) (i32.const 2))
          (v128.load32_lane offset=0x40000 2 (i32.shl (i32.load16_u offset=4 (local.get $at)) (i32.const 2))
            (v128.load32_lane offset=0x40000 1 (i32.shl (i32.load16_u offset=2 (local.get $at)) (i32.const 2))
              (v128.load32_zero offset=0x40000 (i32.shl (i32.load16_u offset=0 (local.get $at)) (i32.const 2)))))))
      (v128.store offset=16 (local.get $to)
        (v128.load32_lane offset=0x40000 3 (i32.shl (i32.load16_u offset=14 (local.get $at)) (i32.const 2))
          (v128.load32_lane offset=0x40000 2 (i32.shl (i32.load16_u offset=12 (local.get $at)) (i32.const 2))
            (v128.load32_lane offset=0x40000 1 (i32.shl (i32.load16_u offset=10 (local.get $at)) (i32.const 2))
              (v128.load32_zero offset=0x40000 (i32.shl (i32.load16_u offset=8 (local.get $at)) (i32.const 2)))))))
      (local.set $to (i32.add (local.get $to) (i32.const 32)))
      (br_if $pixels (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))))
