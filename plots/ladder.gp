set multiplot layout 1, 3 title heading font ",14" margins 0.09, 0.985, 0.27, 0.91 spacing 0.095
set xlabel "n"
set xrange [n_low:n_high]
set logscale x
set xtics (50, 100, 200, 500, 1000, 2000, 5000, 9000) font ",10"
if (n_high > 40 * n_low) { set xtics (50, 200, 1000, 5000) } else { set xtics (100, 200, 500, 1000, 3000, 9000) }
unset key

set ylabel "f"
set yrange [value_low:value_high]
if (is_compressed) {
    set yrange [-2:5 * value_high]
    set nonlinear y via asinh(y) inverse sinh(y)
    set ytics (0, 10, 1000, 1e6, 1e9, 1e12, 1e15)
}
plot data index 0 with lines linecolor rgb "#999999" linewidth 5, \
     data index 1 with linespoints linestyle 3, \
     for [s = 1:|solvers|] data index 3 * s with linespoints linestyle s dashtype 1, \
     for [s = 1:|solvers|] data index 3 * s - 1 with points linestyle s pointtype 2 * s + 2 pointsize 1.2 linewidth 1.5

unset nonlinear y
set logscale y
do for [column = 3:4] {
    if (column == 3) {
        set ylabel distance_label
        set yrange [distance_low:distance_high]
        eval log_tics(distance_low, distance_high)
    } else {
        set ylabel "seconds"
        set yrange [seconds_low:seconds_high]
        eval log_tics(seconds_low, seconds_high)
        set key at screen 0.53, 0.01 center bottom vertical maxrows 2 width 2
    }
    plot for [s = 1:|solvers|] data index 3 * s - 1 using 1:column with points linestyle s \
             pointtype 2 * s + 2 pointsize 1.2 linewidth 1.5 title solvers[s] . ", published", \
         for [s = 1:|solvers|] data index 3 * s using 1:column with linespoints linestyle s dashtype 1 \
             title solvers[s] . (has_generic ? ", symmetric" : ", ours"), \
         for [s = 1:|solvers|] data index 3 * s + 1 using 1:column with lines linestyle s dashtype 2 \
             title has_generic ? solvers[s] . ", generic" : "", \
         data index 1 using 1:column with linespoints linestyle 3 title has_fusion ? "fusion" : "", \
         keyentry with lines linecolor rgb "#999999" linewidth 5 title has_minimum ? "minimum" : ""
}
unset multiplot
