#!/usr/bin/env bash
# Usage: install.sh install|uninstall BUILD SONAME
# Run by make, from the top folder, with WPT_PREFIX, WPT_DESTDIR and WPT_LIBS set.
set -euo pipefail

readonly ACTION=$1 BUILD=$2 SONAME=$3
prefix=${WPT_PREFIX/#\~\//$HOME/} # not every shell expands PREFIX=~/.local
[[ -z $prefix || $prefix == /* ]] || prefix=$PWD/$prefix
readonly TOP=$WPT_DESTDIR$prefix

# each_file COMMAND: runs COMMAND SOURCE TARGET for all that is copied.
each_file() {
    local file
    "$1" "$BUILD/wptsim" bin/wptsim
    "$1" "$BUILD/libwptsim.a" lib/libwptsim.a
    "$1" "$BUILD/$SONAME" "lib/$SONAME"
    "$1" solvers/wptsim.h include/wptsim.h
    while IFS= read -r -d '' file; do
        "$1" "$file" "share/wptsim/$file"
    done < <(find plots configs -type f -print0)
    for file in bindings/matlab/{,private/}*.m bindings/python/wptsim/{*.py,py.typed}; do
        "$1" "$file" "share/wptsim/${file#bindings/}"
    done
    while IFS= read -r -d '' file; do
        "$1" "$file" "share/doc/wptsim/$file"
    done < <(find LICENSE README.md docs results/published -type f -print0 2>/dev/null)
}

put() { install -D -m "$([[ $2 == bin/* ]] && echo 755 || echo 644)" -- "$1" "$TOP/$2"; }
remove() { rm -f -- "$TOP/$2"; }

pkg_config_file() {
    cat <<END
prefix=${prefix// /\\ }

Name: wptsim
Description: Energy beamforming for receivers with non-linear harvesters
Version: $("$BUILD/wptsim" --version | cut -d ' ' -f 2)
Cflags: -I\${prefix}/include
# With the run path, a program finds the library in any prefix. The static one needs the rest.
Libs: -L\${prefix}/lib -Wl,-rpath,\${prefix}/lib -lwptsim $WPT_LIBS
END
}

if [[ $ACTION == install ]]; then
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
    pkg_config_file >"$scratch/wptsim.pc"
    packaging/man-page.sh "$BUILD/wptsim" >"$scratch/wptsim.1"
    each_file put
    ln -sf "$SONAME" "$TOP/lib/libwptsim.so"
    put "$scratch/wptsim.pc" lib/pkgconfig/wptsim.pc
    put "$scratch/wptsim.1" share/man/man1/wptsim.1
    echo "Installed $TOP/bin/wptsim; example configurations are in $TOP/share/wptsim/configs."
else
    each_file remove
    rm -f -- "$TOP/lib/libwptsim.so" "$TOP/lib/pkgconfig/wptsim.pc" "$TOP/share/man/man1/wptsim.1"
    rm -rf -- "$TOP/share/wptsim/python/wptsim/__pycache__"
    for folder in "$TOP/share/wptsim" "$TOP/share/doc/wptsim"; do
        [[ ! -d $folder ]] || find "$folder" -type d -empty -delete
    done
fi
