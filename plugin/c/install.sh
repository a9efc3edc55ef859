#!/bin/sh
# Installs the C library, its header and its pkg-config file. The installed tree may be moved.
set -eu

if [ $# -lt 1 ] || [ $# -gt 2 ] || [ "${1#-}" != "$1" ]; then
    echo "usage: $0 PREFIX [DIRECTORY]" >&2
    echo "Installs the libraries in DIRECTORY, or else builds them for any CPU of this architecture." >&2
    exit 2
fi
here=$(cd "$(dirname "$0")" && pwd)
prefix=${DESTDIR:-}$1
built=${2:-$here/../../target/portable/release}
if [ $# -eq 1 ]; then
    (cd "$here/../.." && RUSTFLAGS="${RUSTFLAGS:-}" cargo build --release --target-dir target/portable -p crunode-c)
fi
if [ ! -f "$built/libcrunode.a" ]; then
    echo "$0: there is no libcrunode.a in $built; build it with cargo build --release" >&2
    exit 1
fi
version=$(sed -n 's/^version = "\(.*\)"$/\1/p' "$here/../../Cargo.toml")

install -d "$prefix/include" "$prefix/lib/pkgconfig"
install -m 644 "$here/include/crunode.h" "$prefix/include"
install -m 644 "$built/libcrunode.a" "$prefix/lib"
if [ -f "$built/libcrunode.dylib" ]; then
    install "$built/libcrunode.dylib" "$prefix/lib"
else
    install "$built/libcrunode.so" "$prefix/lib/libcrunode.so.0"
    ln -sf libcrunode.so.0 "$prefix/lib/libcrunode.so"
fi
sed "s/@VERSION@/$version/" "$here/crunode.pc.in" >"$prefix/lib/pkgconfig/crunode.pc"
echo "Installed crunode $version in $prefix"
