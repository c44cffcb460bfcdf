key_rows = (|solvers| + 2) / 3
set multiplot layout 1, 2 title heading font ",14" margins 0.1, 0.98, (0.7 + 0.22 * key_rows) / height, 0.9 spacing 0.12
set logscale xy
set ylabel y_label
set yrange [distance_low:distance_high]
eval log_tics(distance_low, distance_high)
unset key
do for [panel = 0:1] {
    if (panel == 0) {
        set xlabel "evaluations of f and of its gradient"
        set xrange [cost_low:cost_high]
    } else {
        set xlabel "seconds"
        set xrange [seconds_low:seconds_high]
        set key at screen 0.53, 0.01 center bottom vertical maxrows key_rows width 2
    }
    first = panel * |solvers| - 1
    plot for [s = 1:|solvers|] data index first + s using 1:2:4 with filledcurves linestyle s notitle, \
         for [s = 1:|solvers|] data index first + s using 1:3 with lines linestyle s title solvers[s]
}
unset multiplot
