#!/usr/bin/env bash
# Usage: man-page.sh PROGRAM
# Prints the man page: wptsim.1.in, with the commands as the program's own help describes them.
set -euo pipefail

readonly PROGRAM=$1 TEMPLATE=${0%/*}/wptsim.1.in

# Turns a command's help into roff. Indented lines keep their layout, but options become a list.
describe() {
    echo ".SS $1"
    "$PROGRAM" "$1" --help | sed 's/\\/\\e/g; s/-/\\-/g; s/'\''/\\(aq/g' | awk '
        function fill(wanted) { if (wanted != filling) print wanted ? ".fi" : ".nf"; filling = wanted }
        BEGIN { filling = 1 }
        sub(/^usage: /, "") { print "\\fB" $0 "\\fR"; next }
        /^Options:$/ { options = 1; next }
        /^$/ { options = 0; gap = 1; next }
        options {
            sub(/^ +/, "")
            match($0, /  +|$/)
            fill(1)
            print ".TP\n\\fB" substr($0, 1, RSTART - 1) "\\fR\n\\&" substr($0, RSTART + RLENGTH)
            next
        }
        { if (gap) print ".PP"; gap = 0; fill($0 !~ /^ /); print "\\&" $0 }
        END { fill(1) }'
}

sed "s/@VERSION@/$("$PROGRAM" --version)/; /^@COMMANDS@$/,\$d" "$TEMPLATE"
for command in $("$PROGRAM" --help | awk '/^  [a-z]/ { print $1 }'); do
    describe "$command"
done
sed '1,/^@COMMANDS@$/d' "$TEMPLATE"
