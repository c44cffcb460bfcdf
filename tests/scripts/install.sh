#!/bin/sh
# Installs from the source archive, or from a clone of the repository given, deletes the source,
# and uses what was installed. CAMPAIGN=papers runs the whole reproduction.
set -eu
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
case $1 in
*.tar.gz) mkdir "$work/source" && tar -xzf "$1" -C "$work/source" --strip-components=1 ;;
*) git clone -q "$1" "$work/source" ;;
esac
cd "$work"
unset MAKEFLAGS MAKELEVEL BUILD
make -s -C source install PREFIX="$work/prefix" >/dev/null
make -s -C source install DESTDIR="$work/staged" >/dev/null
test -x staged/usr/local/bin/wolfebench
make -s -C source uninstall DESTDIR="$work/staged"
test -z "$(find staged ! -type d)"
rm -rf source

export PATH="$work/prefix/bin:$PATH" PKG_CONFIG_PATH="$work/prefix/lib/pkgconfig"
foreign=$({ nm -D --defined-only prefix/lib/libwolfebench.so; nm -g --defined-only prefix/lib/libwolfebench.a; } |
    awk 'NF == 3 && $3 !~ /^wb_/')
[ -z "$foreign" ] || { echo "exported without the prefix wb_: $foreign"; exit 1; }
examples=prefix/share/wolfebench/examples
# shellcheck disable=SC2046
{
    cc $examples/api.c $(pkg-config --cflags --libs wolfebench) -o shared
    cc $examples/api.c prefix/lib/libwolfebench.a $(pkg-config --cflags --libs --static wolfebench) -o static
    for name in solver perturbation problem; do
        cc -shared -fPIC $(pkg-config --cflags wolfebench) $examples/$name.c -o $name.so
    done
}
./shared | grep 'f = -3456 '
./static | grep 'f = -3456 '
wolfebench compare open-loop-fw sparse-rpcgb --problems styblinski-tang --seeds 2 \
    --plugin solver.so --plugin perturbation.so --plugin problem.so >/dev/null
if [ -e prefix/lib/wolfebench/wolfebench-ipopt.so ]; then wolfebench solve hs48 --solver ip | grep converged; fi
printf '[published]\nproblems = hs62\n' >short.ini
wolfebench run "${CAMPAIGN:-short.ini}" -o out
test -s out/figures/verdicts.svg
echo "install: passed"
