set multiplot layout 1, drawn_count(2) margins 0.7 / width, 1 - 0.21 / width, (0.7 + key_height) / height, 1 - 0.4 / height spacing 0.05
set logscale x
set xrange [x_low:x_high]; set yrange [0:1.02]
eval log_xtics(x_low, x_high, 5 - is_narrow)
set xlabel x_label; set ylabel "share of problems solved"
unset key
do for [t = 0:1] {
    if (!is_drawn(t)) { continue }
    set title "tau = " . word(taus, t + 1) offset 0, -0.5
    if (!is_at(t, 0)) { unset ylabel; set format y "" }
    if (is_at(t, 1)) { eval foot_key }
    plot for [s = 1:|solvers|] data index t * |solvers| + s - 1 with steps linestyle s title solvers[s]
}
unset multiplot
