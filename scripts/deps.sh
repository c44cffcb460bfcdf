#!/bin/sh
# Installs the Debian packages that are missing.
#   build      for building and running, the optional ones included
#   all        those, and the ones for the tests and checks
#   add NAME.. the packages named
#   list       prints the libraries of `build`
set -eu

LIBRARIES='libc6-dev libglpk-dev libgsl-dev libsleef-dev libsuitesparse-dev libjansson-dev
    libxxhash-dev zlib1g-dev libamplsolver-dev libnlopt-dev'
BUILDING="gcc pkg-config $LIBRARIES coinor-libipopt-dev gnuplot-nox fonts-dejavu-core python3-numpy"
CHECKING='libcmocka-dev libmpfi-dev libxml2-utils clang clang-format clang-tidy libclang-rt-dev
    python3-scipy python3-cmaes python3-pip python3-setuptools python3-wheel flake8
    mypy python3-pandas python3-nbclient python3-ipykernel python3-venv git
    octave texlive-latex-base texlive-latex-recommended poppler-utils locales chromium'

as_root=''
[ "$(id -u)" -eq 0 ] || as_root='sudo '

add() {
    if ! command -v dpkg-query >/dev/null; then
        echo "This needs apt. Elsewhere, install your system's equivalents of: $*" >&2
        exit 1
    fi
    missing=''
    for package in "$@"; do
        dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
            missing="$missing $package"
    done
    [ -z "$missing" ] && return
    echo "Installing:$missing"
    $as_root apt-get update -qq
    # shellcheck disable=SC2086
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
}

# shellcheck disable=SC2086
case "${1:-}" in
build) add $BUILDING ;;
all) add $BUILDING $CHECKING ;;
add) shift && add "$@" ;;
list) echo $LIBRARIES ;;
*) echo "usage: $0 build | all | add PACKAGE... | list" >&2 && exit 2 ;;
esac
