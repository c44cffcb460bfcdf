#!/bin/sh
# Builds for 64-bit ARM, and makes the goals under qemu. Debian's arm64 libraries are unpacked into
# the folder given; none is installed.
#   aarch64.sh FOLDER GOAL...
set -eu
mkdir -p "$1"
work=$(cd "$1" && pwd)
shift
root=$work/root
compiler="aarch64-linux-gnu-gcc --sysroot=$root"

# shellcheck disable=SC2046
[ -d "$root" ] || sh tests/scripts/unpack_debian.sh arm64 "$root" $(sh scripts/deps.sh list)
libraries=$root/usr/lib/aarch64-linux-gnu
make -s BUILD="$work/build" CC="$compiler" PKG_CONFIG=false \
    CPPFLAGS="-isystem $root/usr/include/aarch64-linux-gnu" \
    LDFLAGS="-L$libraries -Wl,-rpath-link,$libraries:$root/lib/aarch64-linux-gnu" \
    EMULATOR="qemu-aarch64 -L $root" "$@"
