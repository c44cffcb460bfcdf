key_rows = is_narrow ? 3 : 1
set multiplot layout 1, drawn_count(2) margins 0.7 / width, 1 - 0.14 / width, (0.76 + 0.19 * key_rows) / height, 0.96 spacing 0.77 / width
set xlabel x_label
set xrange [0.5:|xs| + 0.5]
every_few = ceil(|xs| * (x_letters + 1) / (11.0 * (width / drawn_count(2) - 0.4)))
tic_name(k) = (k - 1) % every_few ? "" : xs[k]
array parts[3] = ["all seeds", "choosing seeds", "held-out seeds"]
unset key
do for [panel = 0:1] {
    if (!is_drawn(panel)) { continue }
    if (panel == 0) {
        set ylabel "mean rank (1 is best)"; set yrange [|xs| + 0.1:0.9]
    } else {
        set ylabel "success rate"; set yrange [-0.02:1.02]
    }
    if (is_at(panel, 1)) { eval foot_key }
    plot for [k = 1:3] data using 1:(column(1 + 3 * panel + k)):xtic(tic_name(int($1))) \
        with linespoints linestyle k linewidth (k == 1 ? 3 : 1.5) title parts[k]
}
unset multiplot
