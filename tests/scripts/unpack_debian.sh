#!/bin/sh
# Unpacks Debian packages, with all that they depend on, into a new folder. None is installed.
#   unpack_debian.sh ARCHITECTURE ABSOLUTE_FOLDER PACKAGE...
set -eu
architecture=$1 root=$2 work=$(dirname "$2")
shift 2
mkdir -p "$work/apt/lists/partial" "$work/apt/archives/partial" "$root.partial"
: >"$work/apt/status"
cat >"$work/apt/config" <<END
#clear APT::Architectures;
#clear APT::Update::Post-Invoke;
APT::Architecture "$architecture";
APT::Architectures { "$architecture"; };
APT::Sandbox::User "$(id -un)";
Dir::State "$work/apt";
Dir::State::status "$work/apt/status";
Dir::Cache "$work/apt";
END
apt-get -c "$work/apt/config" -qq update
apt-get -c "$work/apt/config" -qq -y --download-only --no-install-recommends install "$@"
for package in "$work"/apt/archives/*.deb; do dpkg-deb -x "$package" "$root.partial"; done
# An absolute link would lead out of the folder.
find "$root.partial" -lname '/*' | while read -r link; do
    ln -sfnr "$root.partial$(readlink "$link")" "$link"
done
mv "$root.partial" "$root"
rm -r "$work/apt"
