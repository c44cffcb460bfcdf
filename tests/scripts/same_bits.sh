#!/bin/sh
# Runs a campaign with each program given, on every code path that this processor
# has, and compares the final points byte for byte.
set -eu
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
count=0
for program in "$@"; do
    for path in scalar avx2 avx512; do
        if [ $path != scalar ] && ! WOLFEBENCH_SIMD=$path "$program" solve wood --max-iter 0 >/dev/null 2>&1; then
            echo "same bits: this processor has no $path"
            continue
        fi
        count=$((count + 1))
        # Shards write the points but draw no figures.
        for shard in 1 2; do
            WOLFEBENCH_SIMD=$path "$program" run tests/data/same-bits.ini --shard $shard/2 \
                -j $((count % 3 + 1)) -o "$work/$count" >"$work/log" 2>&1 || { cat "$work/log"; exit 1; }
        done
        diff -rq "$work/1/points" "$work/$count/points"
        echo "same bits: $(find "$work/$count/points" -type f | wc -l) points from $program, $path"
    done
done
