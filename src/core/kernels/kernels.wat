;; The loops that visit every pixel. After a change, run `npm run build:kernels`.
;; $at and $end are addresses a positive multiple of 16 bytes apart, of 16-bit counts unless the comment says otherwise.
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
      (br_if $pixels (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end)))))

  ;; What a recording stores of each count, as a plane of low bytes and one of high bytes. The frame before is $apart
  ;; bytes further on, and a zero precedes each. A mask of -1 takes that predictor, and 0 leaves it.
  (func (export "residuals") (param $at i32) (param $end i32) (param $apart i32) (param $frameMask i32)
    (param $pixelMask i32) (param $low i32) (param $high i32)
    (local $frames v128) (local $pixels v128) (local $left i32) (local $miss v128)
    (local.set $frames (i16x8.splat (local.get $frameMask)))
    (local.set $pixels (i16x8.splat (local.get $pixelMask)))
    (loop $counts
      (local.set $left (i32.sub (local.get $at) (i32.const 2)))
      (local.set $miss (i16x8.sub
        (i16x8.sub (v128.load (local.get $at))
          (v128.and (v128.load (i32.add (local.get $at) (local.get $apart))) (local.get $frames)))
        (v128.and (local.get $pixels) (i16x8.sub (v128.load (local.get $left))
          (v128.and (v128.load (i32.add (local.get $left) (local.get $apart))) (local.get $frames))))))
      (local.set $miss (v128.xor (i16x8.shl (local.get $miss) (i32.const 1)) (i16x8.shr_s (local.get $miss) (i32.const 15))))
      (local.set $miss (i8x16.shuffle 0 2 4 6 8 10 12 14 1 3 5 7 9 11 13 15 (local.get $miss) (local.get $miss)))
      (v128.store64_lane 0 (local.get $low) (local.get $miss))
      (v128.store64_lane 1 (local.get $high) (local.get $miss))
      (local.set $low (i32.add (local.get $low) (i32.const 8)))
      (local.set $high (i32.add (local.get $high) (i32.const 8)))
      (br_if $counts (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end)))))

  ;; Adds bytes to four tallies of 256 at $to, in turns, so that a run of equal bytes does not wait on one address.
  (func (export "countBytes") (param $at i32) (param $end i32) (param $to i32)
    (local $slot i32)
    (loop $bytes
      (local.set $slot (i32.add (local.get $to) (i32.shl (i32.load8_u offset=0 (local.get $at)) (i32.const 2))))
      (i32.store offset=0 (local.get $slot) (i32.add (i32.load offset=0 (local.get $slot)) (i32.const 1)))
      (local.set $slot (i32.add (local.get $to) (i32.shl (i32.load8_u offset=1 (local.get $at)) (i32.const 2))))
      (i32.store offset=1024 (local.get $slot) (i32.add (i32.load offset=1024 (local.get $slot)) (i32.const 1)))
      (local.set $slot (i32.add (local.get $to) (i32.shl (i32.load8_u offset=2 (local.get $at)) (i32.const 2))))
      (i32.store offset=2048 (local.get $slot) (i32.add (i32.load offset=2048 (local.get $slot)) (i32.const 1)))
      (local.set $slot (i32.add (local.get $to) (i32.shl (i32.load8_u offset=3 (local.get $at)) (i32.const 2))))
      (i32.store offset=3072 (local.get $slot) (i32.add (i32.load offset=3072 (local.get $slot)) (i32.const 1)))
      (br_if $bytes (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 4))) (local.get $end)))))

  ;; Appends each byte's code to a stream at $to that has $bit bits, and gives its new length. An entry of the table
  ;; is a code of at most 14 bits, above four bits of its length. It writes up to 8 zeros after the stream.
  (func (export "putCodes") (param $at i32) (param $end i32) (param $table i32) (param $to i32) (param $bit i32) (result i32)
    (local $next i32) (local $entry i64) (local $bits i64) (local $held i64)
    (local.set $next (i32.add (local.get $to) (i32.shr_u (local.get $bit) (i32.const 3))))
    (local.set $held (i64.extend_i32_u (i32.and (local.get $bit) (i32.const 7))))
    (local.set $bits (i64.load8_u (local.get $next)))
    (loop $bytes
      (local.set $entry (i64.load32_u (i32.add (local.get $table) (i32.shl (i32.load8_u offset=0 (local.get $at)) (i32.const 2)))))
      (local.set $bits (i64.or (local.get $bits) (i64.shl (i64.shr_u (local.get $entry) (i64.const 4)) (local.get $held))))
      (local.set $held (i64.add (local.get $held) (i64.and (local.get $entry) (i64.const 15))))
      (local.set $entry (i64.load32_u (i32.add (local.get $table) (i32.shl (i32.load8_u offset=1 (local.get $at)) (i32.const 2)))))
      (local.set $bits (i64.or (local.get $bits) (i64.shl (i64.shr_u (local.get $entry) (i64.const 4)) (local.get $held))))
      (local.set $held (i64.add (local.get $held) (i64.and (local.get $entry) (i64.const 15))))
      (local.set $entry (i64.load32_u (i32.add (local.get $table) (i32.shl (i32.load8_u offset=2 (local.get $at)) (i32.const 2)))))
      (local.set $bits (i64.or (local.get $bits) (i64.shl (i64.shr_u (local.get $entry) (i64.const 4)) (local.get $held))))
      (local.set $held (i64.add (local.get $held) (i64.and (local.get $entry) (i64.const 15))))
      (local.set $entry (i64.load32_u (i32.add (local.get $table) (i32.shl (i32.load8_u offset=3 (local.get $at)) (i32.const 2)))))
      (local.set $bits (i64.or (local.get $bits) (i64.shl (i64.shr_u (local.get $entry) (i64.const 4)) (local.get $held))))
      (local.set $held (i64.add (local.get $held) (i64.and (local.get $entry) (i64.const 15))))
      (i64.store (local.get $next) (local.get $bits))
      (local.set $next (i32.add (local.get $next) (i32.wrap_i64 (i64.shr_u (local.get $held) (i64.const 3)))))
      (local.set $bits (i64.shr_u (local.get $bits) (i64.and (local.get $held) (i64.const 56))))
      (local.set $held (i64.and (local.get $held) (i64.const 7)))
      (br_if $bytes (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 4))) (local.get $end))))
    (i32.add (i32.shl (i32.sub (local.get $next) (local.get $to)) (i32.const 3)) (i32.wrap_i64 (local.get $held))))

  ;; Moves each 32-bit float a share of the way to the one $apart bytes on, and adds $gain times the one after that.
  (func (export "blend") (param $at i32) (param $end i32) (param $apart i32) (param $share f32) (param $gain f32)
    (local $shares v128) (local $gains v128) (local $from v128) (local $other i32)
    (local.set $shares (f32x4.splat (local.get $share)))
    (local.set $gains (f32x4.splat (local.get $gain)))
    (loop $floats
      (local.set $from (v128.load (local.get $at)))
      (local.set $other (i32.add (local.get $at) (local.get $apart)))
      (v128.store (local.get $at) (f32x4.add (local.get $from) (f32x4.add
        (f32x4.mul (f32x4.sub (v128.load (local.get $other)) (local.get $from)) (local.get $shares))
        (f32x4.mul (v128.load (i32.add (local.get $other) (local.get $apart))) (local.get $gains)))))
      (br_if $floats (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end)))))

  ;; Writes 32-bit floats times $scale as the nearest counts, held to 0..65535, from $to on.
  (func (export "quantise") (param $at i32) (param $end i32) (param $scale f32) (param $to i32)
    (local $scales v128) (local $whole v128)
    (local.set $scales (f32x4.splat (local.get $scale)))
    (loop $floats
      (local.set $whole (i32x4.trunc_sat_f32x4_s
        (f32x4.add (f32x4.mul (v128.load (local.get $at)) (local.get $scales)) (v128.const f32x4 0.5 0.5 0.5 0.5))))
      (v128.store64_lane 0 (local.get $to) (i16x8.narrow_i32x4_u (local.get $whole) (local.get $whole)))
      (local.set $to (i32.add (local.get $to) (i32.const 8)))
      (br_if $floats (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))))
