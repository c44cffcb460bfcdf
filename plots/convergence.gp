set multiplot layout 1, drawn_count(across) title heading font ",14" margins 0.945 / width, 1 - 0.21 / width, (0.7 + key_height) / height, 1 - 0.4 / height spacing 0.05
set logscale xy
set ylabel y_label
set yrange [distance_low:distance_high]
eval log_tics(distance_low, distance_high)
unset key
do for [panel = 0:across - 1] {
    if (!is_drawn(panel)) { continue }
    if (panel == 0) {
        set xlabel "evaluations of f and of its gradient" offset -2 * is_narrow, 0
        set xrange [cost_low:cost_high]
        eval log_xtics(cost_low, cost_high, 5 - is_narrow)
    } else {
        set xlabel time_label
        set xrange [seconds_low:seconds_high]
        eval log_xtics(seconds_low, seconds_high, 4 - is_narrow)
    }
    if (!is_at(panel, 0)) { unset ylabel; set format y "" }
    if (is_at(panel, across - 1)) { eval foot_key }
    eval plot_curves(panel * |solvers|)
}
unset multiplot
