# The better half of the solvers is named on the left and the rest on the right. y counts rows down.
# In a column, each solver has a row, with its name above a line that ends at its rank.
side = is_narrow ? 0.25 / width : (0.3 + 0.088 * letters) / width
set lmargin at screen side; set rmargin at screen 1 - side
set tmargin at screen 1 - 0.85 / height; set bmargin at screen 0.1 / height
set xrange [1:last_rank]; set x2range [1:last_rank]; set yrange [rows:0]
set border 4; unset grid; unset key; unset xtics; unset ytics
set x2tics 1, ceil(last_rank / 10.0) offset 0, -0.3
if (is_narrow) { set label "mean rank" at graph 1, 1 right offset 1, 2.1 }
if (!is_narrow) { set label "mean rank" at graph 0, 1 right offset -2, 0.7 }
span = last_rank - 1.0
left = (|solvers| + 1) / 2
array rank[|solvers|]
stats [*:*] [*:*] data index 0 using (rank[int($1)] = $2) nooutput
do for [k = 1:|solvers|] {
    if (is_narrow) {
        row = bar_rows + k + 0.2
        set arrow from rank[k], 0 to rank[k], row nohead linecolor rgb "#d8d8d8" back
        set arrow from 1, row to rank[k], row nohead linecolor rgb "#444444"
        set label "" at rank[k], row point pointtype 7 pointsize 0.4 front
        set label solvers[k] at 1, row - 0.45 left front
        continue
    }
    row = bar_rows + (k <= left ? k : |solvers| + 1 - k)
    edge = k <= left ? 1 - 0.03 * span : last_rank + 0.03 * span
    set arrow from rank[k], 0 to rank[k], row nohead linecolor rgb "#444444"
    set arrow from rank[k], row to edge, row nohead linecolor rgb "#444444"
    if (k <= left) { set label solvers[k] at edge, row right offset -0.5, 0 }
    if (k > left) { set label solvers[k] at edge, row left offset 0.5, 0 }
}
if (difference > 0 && difference <= span) {
    set arrow from first 1, screen 1 - 0.35 / height to first 1 + difference, screen 1 - 0.35 / height \
        heads size screen 0.004, 90 linewidth 1.5
}
if (difference > 0) {
    set label sprintf("critical difference %.2f", difference) at first 1, screen 1 - 0.2 / height left
}
overhang = 0.008 * span
plot data index 1 using ($2 - overhang):($1 / 2):($3 - $2 + 2 * overhang):(0) \
    with vectors nohead linewidth 4 linecolor rgb colour(1)
