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

fetch_libraries() {
    mkdir -p "$work/apt/lists/partial" "$work/apt/archives/partial" "$root.partial"
    : >"$work/apt/status"
    cat >"$work/apt/config" <<END
#clear APT::Architectures;
#clear APT::Update::Post-Invoke;
APT::Architecture "arm64";
APT::Architectures { "arm64"; };
APT::Sandbox::User "$(id -un)";
Dir::State "$work/apt";
Dir::State::status "$work/apt/status";
Dir::Cache "$work/apt";
END
    apt-get -c "$work/apt/config" -qq update
    # shellcheck disable=SC2046
    apt-get -c "$work/apt/config" -qq -y --download-only --no-install-recommends install \
        $(sh scripts/deps.sh list)
    for package in "$work"/apt/archives/*.deb; do dpkg-deb -x "$package" "$root.partial"; done
    # An absolute link would lead out of the folder.
    find "$root.partial" -lname '/*' | while read -r link; do
        ln -sfn "$root$(readlink "$link")" "$link"
    done
    mv "$root.partial" "$root"
}

[ -d "$root" ] || fetch_libraries
libraries=$root/usr/lib/aarch64-linux-gnu
make -s BUILD="$work/build" CC="$compiler" PKG_CONFIG=false \
    CPPFLAGS="-isystem $root/usr/include/aarch64-linux-gnu" \
    LDFLAGS="-L$libraries -Wl,-rpath-link,$libraries:$root/lib/aarch64-linux-gnu" \
    EMULATOR="qemu-aarch64 -L $root" "$@"
