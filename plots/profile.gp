key_rows = (|solvers| + 2) / 3
set multiplot layout 1, 2 margins 0.08, 0.98, (0.7 + 0.22 * key_rows) / height, 0.91 spacing 0.09
set logscale x
set xrange [x_low:x_high]; set yrange [0:1.02]
set xlabel x_label; set ylabel "share of problems solved"
unset key
do for [t = 0:1] {
    set title "tau = " . word(taus, t + 1)
    if (t == 1) { set key at screen 0.53, 0.01 center bottom vertical maxrows key_rows width 2 }
    plot for [s = 1:|solvers|] data index t * |solvers| + s - 1 with steps linestyle s title solvers[s]
}
unset multiplot
