# Writes readings.md from the output of `wptsim claims` for each reading, which follows a line
# "reading | STEP | RICIAN FACTOR | RECEIVE GAIN |".

BEGIN {
    FS = " *[|] *"
    SHORT["holds"] = "yes"; SHORT["does not hold"] = "**no**"
    SHORT["undecided"] = "?"; SHORT["not measured"] = "-"
}

function rule(columns,    text) {
    for (text = "| :-- | :-- | :-- |"; columns > 0; columns--) text = text " --: |"
    return text
}

# How far a gain lies outside "A to B%" or "above A%".
function outside(gain, claimed,    ends) {
    split(claimed, ends, " ")
    if (ends[1] == "above") return gain < ends[2] + 0 ? ends[2] - gain : 0
    return gain < ends[1] + 0 ? ends[1] - gain : gain > ends[3] + 0 ? gain - ends[3] : 0
}

$1 == "reading" { name[++n] = "| " $2 " | " $3 " | " $4 " |" }

/^- `.*\.h5`/ && !seen[$0]++ { sources = sources $0 "\n" }

$2 ~ /^\*\*/ {
    gsub(/\*/, "")
    verdicts[n] = verdicts[n] " " SHORT[$5] " |"
    if (n == 1) {
        legend = legend (++claims) ". " $2 "\n"
        numbers = numbers " " claims " |"
    }
}

$2 ~ /^gain at / {
    miss[n] += outside($3 + 0, $4)
    gsub(/[+%]/, "", $3)
    sub(/ - /, " ± ", $3)
    gains[n] = gains[n] " " $3 " |"
    if (n == 1) {
        points++
        places = places " " substr($2, length("gain at ") + 1) " |"
        claimed = claimed " " $4 " |"
    }
}

END {
    print "# A search over readings of the letter\n"
    print "Each row reads the letter in one way; the first is the letter as written. This is a search, shown"
    print "whole: among " n " readings, one may fit by chance, and none tells what the authors' code did."
    print "`make figures READING=closest` tests our pick on a seed that is not used here.\n"
    print "![Time-division's gain over multi-beam under each reading](readings.png)\n"
    print sources "\n## Verdicts\n\n" legend
    print "\"?\" is undecided: the 95% interval crosses an end of the claimed range. \"Miss\" adds up how far"
    print "the gains of the next table lie outside their claimed ranges, in percentage points.\n"
    print "| Step | Rician factor | Receive gain |" numbers " Miss |\n" rule(claims + 1)
    for (i = 1; i <= n; i++) printf "%s%s %.2f |\n", name[i], verdicts[i], miss[i]
    print "\n## Time-division's gain over multi-beam, in %\n"
    print "| Step | Rician factor | Receive gain |" places "\n" rule(points)
    print "| the letter says | | |" claimed
    for (i = 1; i <= n; i++) print name[i] gains[i]
}
