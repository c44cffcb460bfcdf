set multiplot layout 1, drawn_count(across) title heading font ",13" margins 0.8 / width, 1 - 0.21 / width, (0.55 + key_height) / height, 1 - 0.65 / height spacing 0.8 / width
set xlabel "n" offset 0, 0.4
set xrange [n_low:n_high]
set logscale x
set tics font small
# The sizes that were run, leaving out any that would touch the one before.
set xtics ("" n_low); unset mxtics
last = 0
do for [k = 1:|sizes|] {
    if (sizes[k] + 0 > last * (n_high / n_low)**0.24) { last = sizes[k] + 0; set xtics add (sizes[k] last) }
}
unset key
array titles[3] = ["f", "distance to the goal", time_label]
do for [panel = 1:across] {
    if (!is_drawn(panel - 1)) { continue }
    set title titles[panel] offset 0, -0.7
    if (panel == 1) { set yrange [value_low:value_high] }
    if (panel == 2) { set yrange [distance_low:distance_high]; set logscale y; eval log_tics(distance_low, distance_high) }
    if (panel == 3) { set yrange [seconds_low:seconds_high]; set logscale y; eval log_tics(seconds_low, seconds_high) }
    if (is_at(panel, across)) { eval foot_key }
    plot for [s = 1:|solvers|] data index s - 1 using 1:(column(panel + 1)) with linespoints linestyle s title solvers[s]
}
unset multiplot
