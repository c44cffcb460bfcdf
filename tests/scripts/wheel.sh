#!/bin/sh
# Installs the wheel, as a user without rights, in a root that holds only Python and NumPy and what
# they depend on, and uses it there. pip itself is lent from this machine.
#   wheel.sh FOLDER WHEEL
set -eu
mkdir -p "$1"
root=$(cd "$1" && pwd)/root
[ -d "$root" ] || sh tests/scripts/unpack_debian.sh "$(dpkg --print-architecture)" "$root" python3 python3-numpy
home=$root/home/user
rm -rf "$home"
mkdir -p "$home" "$root/proc" "$root/dev" "$root/tmp"
cp "$2" /usr/share/python-wheels/pip-*.whl examples/walk.py tests/python/in_minimal_root.py "$home"

# As root, the user is `nobody`. Anyone else is root only inside a namespace of their own.
if [ "$(id -u)" -eq 0 ]; then
    chown -R 65534:65534 "$home" "$root/tmp"
    namespace=-m user=--userspec=65534:65534
else
    namespace=-rm user=''
fi
if ! unshare "$namespace" true 2>/dev/null; then
    echo "wheel in a minimal root: SKIPPED, since this machine allows no mount namespace"
    exit
fi
# The scripts that would have chosen a BLAS have not run.
algebra=$(cd "$root" && for folder in usr/lib/*/blas usr/lib/*/lapack; do printf '/%s:' "$folder"; done)
# shellcheck disable=SC2016,SC2086
unshare "$namespace" sh -ec 'mount --rbind /proc "$0/proc"; mount --rbind /dev "$0/dev"; exec "$@"' "$root" \
    env -i HOME=/home/user PATH=/home/user/.local/bin:/usr/bin LD_LIBRARY_PATH="${algebra%:}" \
    "$(PATH=$PATH:/usr/sbin command -v chroot)" $user "$root" /usr/bin/python3 /home/user/in_minimal_root.py
echo "wheel in a minimal root: passed"
