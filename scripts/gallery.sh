#!/usr/bin/env bash
# `make gallery`: runs the commands that docs/gallery.md shows, and renews the images that it shows.
# The runs are kept in RESULTS/gallery, so a stopped call continues.
set -euo pipefail

readonly PAGE=docs/gallery.md
export RESULTS=${RESULTS:-results}/gallery
mkdir -p -- "$RESULTS"

# shellcheck disable=SC2016 # the inner shell expands them
sed -n -e 's|results/|"$RESULTS"/|g; s|^    build/wptsim |    "$WPTSIM" |' \
    -e 's/^    \(make sweep \|"$WPTSIM" \)/\1/p' "$PAGE" | bash -ex

grep -o 'images/[a-z0-9-]*\.png' "$PAGE" | while read -r image; do
    pngquant --force --strip --nofs --output "docs/$image" 128 -- "$RESULTS/${image#images/}"
done
echo "Renewed the images of $PAGE. Check its answers against the summaries above."
