# Reads what a table holds. Its columns before `scheme` are keys, and its rows are in ascending
# order of them, as `wptsim summary --csv` writes.
#
# Gives the lists `keys` and `swept`, values(key), SCHEME[n] and SCHEME_STYLE[n] up to
# `scheme_count`, and the lines `caption` and `caveat`.

if (!exists("data")) { exit error "name the table: gnuplot -e \"data='power.csv'\" SCRIPT" }
db = exists("db") && db != 0

keys_from(n) = strcol(n) eq "scheme" ? "" : strcol(n) . " " . keys_from(n + 1)
stats data every ::0::0 using (keys = keys_from(1), 0) nooutput
set datafile columnheaders

demanded = has(keys, "demand_mw")
DC_POWER = "minimum DC power"; SHORT_POWER = "min. DC power"; GAIN = "Gain"
if (demanded) { load folder . "demand.gp" }

# scan(EXPRESSION) evaluates it on every row.
scan(expression) = "stats [*:*] [*:*] data using (" . expression . ", 0) nooutput"

array VALUES[words(keys)]
values(key) = VALUES[place(keys, key)]
swept = ""
caption = ""
do for [key in keys] {
    found = ""
    eval scan("found = with(found, strcol(key))")
    VALUES[place(keys, key)] = found
    if (words(found) > 1) {
        swept = with(swept, key)
    } else {
        caption = caption . setting_label(key, found) . ", "
    }
}

# A user's scheme may have any name, so names are neither words of a list nor parts of a command.
eval scan("0")
array SCHEME[STATS_records]
scheme_count = 0
scheme_place(name) = int(sum [i = 1:scheme_count] (SCHEME[i] eq name ? i : 0))
eval scan("scheme_place(strcol('scheme')) ? 0 : " . \
          "(scheme_count = scheme_count + 1, SCHEME[scheme_count] = strcol('scheme'))")

# Other schemes take the styles that no built-in scheme has, then those of the absent ones.
free_styles = ""
do for [n = words(SCHEMES) + 1:STYLES] { free_styles = with(free_styles, "" . n) }
do for [n = words(SCHEMES):1:-1] {
    if (!scheme_place(word(SCHEMES, n))) { free_styles = with(free_styles, "" . n) }
}
array SCHEME_STYLE[scheme_count]
others = 0
do for [n = 1:scheme_count] {
    SCHEME_STYLE[n] = built_in(SCHEME[n]) ? built_in(SCHEME[n]) : int(word(free_styles, others % words(free_styles) + 1))
    others = others + !built_in(SCHEME[n])
}

fewest = 1e18; most = 0; complete = 1
eval scan("complete = min(complete, column('complete'))")
eval scan("fewest = min(fewest, column('realizations')), most = max(most, column('realizations'))")
caption = (caption eq "" ? "" : caption[1:strlen(caption) - 2] . (exists("terms") ? terms : "") . "; ") . (fewest < most ? sprintf("%.0f to ", fewest) : "") . \
          sprintf("%.0f realization%s", most, fewest == 1 && most == 1 ? "" : "s")

# A table may have several rows for one point and scheme.
id(list) = words(list) == 0 ? "" : strcol(word(list, 1)) . "|" . id(list[strlen(word(list, 1)) + 2:*])
failed = 0; previous = ""
eval scan("row = id(keys . 'scheme'), failed = failed + (row eq previous ? 0 : column('failed')), " . \
          "previous = row")
caveat = (complete == 1 ? "" : "Unfinished run. ") . (failed == 0 ? "" : \
         sprintf("%.0f failed solve%s left out.", failed, failed == 1 ? " is" : "s are"))

# find_panels(KEYS) makes a panel for each combination of the swept keys other than these.
except(list, unwanted) = words(list) == 0 ? "" : \
    (has(unwanted, word(list, 1)) ? "" : word(list, 1) . " ") . \
    except(list[strlen(word(list, 1)) + 2:*], unwanted)
panel_id(unused) = "|" . id(panel_keys)
find_panels(used) = sprintf("panel_keys = except(swept, '%s'); panels = ''; ", used) . \
    scan("panels = with(panels, panel_id(0))")
in_panel(n) = panel_id(0) eq word(panels, n)
settings(list, ids) = setting_label(word(list, 1), ids[1:strstrt(ids, "|") - 1]) . \
    (words(list) == 1 ? "" : ", " . settings(list[strlen(word(list, 1)) + 2:*], ids[strstrt(ids, "|") + 1:*]))
panel_title(n) = words(panel_keys) ? settings(panel_keys, word(panels, n)[2:*]) : ""

# The key of a list that has the most values; the last of equals.
longest(list) = words(list) < 2 ? word(list, 1) : longer(word(list, 1), longest(except(list, word(list, 1))))
longer(one, other) = words(values(one)) > words(values(other)) ? one : other
