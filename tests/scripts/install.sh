#!/bin/sh
# Installs from each source archive or repository given, and uses what was installed while the source
# is gone. Given only an archive inside a checkout, it also tries a clone of that checkout.
# CAMPAIGN=papers runs the whole reproduction.
set -eu
WOLFEBENCH_PYTHON=${WOLFEBENCH_PYTHON:-$(sh "$(dirname "$0")/../../scripts/find_python.sh")}
export WOLFEBENCH_PYTHON
unset MAKEFLAGS MAKELEVEL BUILD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Takes over the objects of the source before, so that only files that differ are compiled again.
reuse_build() {
    [ -d "$work/earlier" ] || return 0
    (cd "$work/source" && find . -name .git -prune -o -type f -print) | while read -r file; do
        if cmp -s "$work/source/$file" "$work/earlier/$file"; then
            touch -r "$work/earlier/$file" "$work/source/$file"
        fi
    done
    mv "$work/earlier/build" "$work/source"
    rm -rf "$work/earlier"
}

# pip unpacks or clones the source once more. It is lent the objects, so as not to compile them again.
pip_install() {
    rm -rf "$work/site"
    mkdir -p "$work/lend"
    cat >"$work/lend/make" <<END
#!/bin/sh
cp -a "$work/source/build" "\$2" && find "\$2/build" -type f -exec touch {} + && exec $(command -v make) "\$@"
END
    chmod +x "$work/lend/make"
    case $1 in *.tar.gz) address=$1 ;; *) address=git+$1 ;; esac
    PATH=$work/lend:$PATH "$WOLFEBENCH_PYTHON" -m pip install -q --root-user-action=ignore --no-index --no-deps \
        --target "$work/site" "$address"
    PYTHONPATH=$work/site "$work/site/bin/wolfebench" solve hs62 --solver local | grep '^f  *-26272.5'
}

install_from() {
    case $1 in
    *.tar.gz) mkdir "$work/source" && tar -xzf "$1" -C "$work/source" --strip-components=1 ;;
    *) git -c advice.detachedHead=false clone -q "$1" "$work/source" ;;
    esac
    reuse_build
    rm -rf "$work/prefix" "$work/use"
    make -s -C "$work/source" install PREFIX="$work/prefix" >/dev/null
    make -s -C "$work/source" install DESTDIR="$work/staged" >/dev/null
    test -x "$work/staged/usr/local/bin/wolfebench"
    pip_install "$1"
    make -s -C "$work/source" uninstall DESTDIR="$work/staged"
    test -z "$(find "$work/staged" ! -type d)"
    mv "$work/source" "$work/earlier"
}

# shellcheck disable=SC2046
use_from_c() {
    foreign=$({
        nm -D --defined-only "$lib/libwolfebench.so" "$lib/libwolfebench-problems.so"
        nm -g --defined-only "$lib/libwolfebench.a"
    } | awk 'NF == 3 && $3 !~ /^wb_/')
    [ -z "$foreign" ] || { echo "exported without the prefix wb_: $foreign"; exit 1; }
    cc "$examples/api.c" $(pkg-config --cflags --libs wolfebench) -o shared
    cc "$examples/api.c" "$lib/libwolfebench.a" $(pkg-config --cflags --libs --static wolfebench) -o static
    cc "$examples/suite.c" $(pkg-config --cflags --libs wolfebench-problems) -o suite
    for name in solver perturbation problem; do
        cc -shared -fPIC $(pkg-config --cflags wolfebench) "$examples/$name.c" -o $name.so
    done
    ./shared | grep 'f = -3456 '
    ./static | grep 'f = -3456 '
    ./suite >suite.txt
    grep '^hs62 .*f = -26272.5' suite.txt
    wolfebench compare open-loop-fw sparse-rpcgb --problems styblinski-tang --seeds 2 \
        --plugin solver.so --plugin perturbation.so --plugin problem.so >/dev/null
}

use_from_scripts() {
    for plugin in walk.py walk.m; do
        wolfebench solve hs62 --plugin "$examples/$plugin" --solver walk --max-evals 200 | grep max-evals
    done
    printf 'import wolfebench as wb\nwb.problem("copy", n=3)(lambda n: wb.load("hs62"))\n' >copy.py
    wolfebench solve copy --plugin copy.py --solver local | grep '^f  *-26272.5'
}

use_installed() (
    lib=$work/prefix/lib examples=$work/prefix/share/wolfebench/examples
    export PATH="$work/prefix/bin:$PATH" PKG_CONFIG_PATH="$lib/pkgconfig"
    mkdir "$work/use" && cd "$work/use"
    use_from_c
    use_from_scripts
    if [ -e "$lib/wolfebench/wolfebench-ipopt.so" ]; then wolfebench solve hs48 --solver ip | grep converged; fi
    wolfebench compare rgb --against reference --problems hs62 --seeds 1 >against.txt
    grep -q cmaes against.txt
    printf '[published]\nproblems = hs62\n' >short.ini
    wolfebench run "${CAMPAIGN:-short.ini}" -o out
    test -s out/figures/verdicts.svg
)

case $#:$1 in
1:*.tar.gz) if [ -e .git ] && git rev-parse -q --verify HEAD >/dev/null; then set -- "$1" "file://$PWD"; fi ;;
esac
for source; do
    install_from "$source"
    use_installed
    echo "install from $source: passed"
done
