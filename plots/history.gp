set multiplot layout drawn_count(|y_labels|), drawn_count(across) title heading font ",14" margins 0.945 / width, 1 - 0.175 / width, (0.7 + key_height) / height, 1 - 0.4 / height spacing 0.035, 0.2 / height
unset key
do for [row = 0:|y_labels| - 1] {
    y_low = value(sprintf("y%d_low", row)); y_high = value(sprintf("y%d_high", row))
    unset logscale; set logscale x
    set yrange [y_low:y_high]
    if (value(sprintf("y%d_is_logarithmic", row))) {
        set logscale y
        eval log_tics(y_low, y_high)
    }
    do for [panel = 0:across - 1] {
        if (!is_drawn(across * row + panel)) { continue }
        x_low = value(sprintf("x%d_low", panel)); x_high = value(sprintf("x%d_high", panel))
        set xrange [x_low:x_high]
        eval log_xtics(x_low, x_high, 3)
        set format "%g"
        if (is_at(panel, 0)) { set ylabel y_labels[row + 1] } else { unset ylabel; set format y "" }
        if (!is_at(row, |y_labels| - 1)) {
            unset xlabel; set format x ""
        } else {
            set xlabel (panel == 0 ? "iterations" : panel == 1 ? "oracle calls" : time_label)
            if (is_at(panel, across - 1)) { eval foot_key }
        }
        eval plot_curves((int(across) * row + panel) * |solvers|)
    }
}
unset multiplot
