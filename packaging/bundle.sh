#!/usr/bin/env bash
# Usage: bundle.sh PROGRAM LIBRARY NAME.tar.gz
# Run by make, from the top folder. Packs the program with every library that it loads, down to the
# C library and its loader, so that it needs only the kernel of the machine where it runs.
set -euo pipefail

readonly PROGRAM=$1 LIBRARY=$2 ARCHIVE=$3
name=$(basename "$ARCHIVE" .tar.gz)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
readonly TOP=$scratch/$name
readonly DOC=$TOP/share/doc/wptsim

readonly LICENCE_NOTE="\
This bundle holds CSDP, under the Eclipse Public License, and GSL, under the GPL, among other
libraries. The two licences are not generally held to be compatible. Use it on the machines where
you work, and check their terms before you give it to anyone else: see 'Licences' in
docs/installation.md."

origins=(/usr/lib/libsdp.a)

# Of the files that came from Debian packages, which list some with /usr in front and some without.
add_licences() {
    local package
    for package in $(dpkg-query --search "${origins[@]/#\/usr/*}" 2>/dev/null | sed 's/[:,].*//' | sort -u); do
        [[ ! -f /usr/share/doc/$package/copyright ]] ||
            cp "/usr/share/doc/$package/copyright" "$DOC/licences/$package"
    done
}

# Where a system has copies of a library for several processors, takes the one for all.
add_library() {
    local file=${1/\/glibc-hwcaps\/x86-64-v?\//\/}
    cp --dereference "$file" "$TOP/lib"
    origins+=("$(realpath "$file")")
}

add_libraries() {
    local listing loader file
    listing=$(env -u LD_PRELOAD ldd "$PROGRAM")
    if grep 'not found' <<<"$listing" >&2; then
        echo "$PROGRAM does not find these libraries, so they cannot be bundled." >&2
        exit 1
    fi
    loader=$(LC_ALL=C readelf --program-headers "$PROGRAM" | sed -n 's/.*interpreter: \(.*\)]/\1/p')
    cp --dereference "$loader" "$TOP/lib/wptsim" # ps and top show the loader's name
    while IFS= read -r file; do
        add_library "$file"
    done < <(sed -n 's/.* => \(.*\) (0x[0-9a-f]*)$/\1/p' <<<"$listing")
    # A library that a site preloads may ask for these, which must match the C library.
    for file in "$(dirname "$(realpath "$loader")")"/lib{dl.so.2,util.so.1,pthread.so.0,rt.so.1,m.so.6}; do
        [[ ! -e $file ]] || cp --dereference --force "$file" "$TOP/lib"
    done
}

warn_if_tied_to_this_processor() {
    local blas
    for blas in "$TOP"/lib/libopenblas*; do
        [[ ! -e $blas ]] || grep -q DYNAMIC_ARCH "$blas" ||
            echo 'warning: this OpenBLAS was built without DYNAMIC_ARCH, and may crash on other processors' >&2
    done
}

mkdir -p "$TOP"/{bin,lib,share/wptsim} "$DOC/licences"
install -m 755 packaging/launcher.sh "$TOP/bin/wptsim"
install -m 755 "$PROGRAM" "$TOP/lib/program"
install -m 755 packaging/python-launcher.sh "$TOP/bin/wptsim-python"
install -m 644 "$LIBRARY" "$TOP/lib"
install -D -m 644 -t "$TOP/share/wptsim/python/wptsim" bindings/python/wptsim/{*.py,py.typed}
add_libraries
add_licences
warn_if_tied_to_this_processor
cp -R plots configs bindings/matlab "$TOP/share/wptsim"
cp -R LICENSE README.md docs "$DOC"
printf '%s\n\n%s\n' "$LICENCE_NOTE" \
    "share/doc/wptsim has that page, and in licences/ the terms of what came from Debian packages." >"$TOP/NOTICE"

tar --create --gzip --file "$scratch/archive" --owner 0 --group 0 --mode a+rX --directory "$scratch" "$name"
mv "$scratch/archive" "$ARCHIVE"
printf '%s\n\nWrote %s. Unpack it anywhere, and run %s/bin/wptsim.\n' "$LICENCE_NOTE" "$ARCHIVE" "$name"
