set multiplot layout panel_rows, panel_columns margins names_width / width, 1 - 0.3 / width, \
    0.6 / height, 1 - 0.35 / height spacing 0.35 / width, 0.7 / height
set label 1 "distance from the final value to the goal" at screen (1 + (names_width - 0.3) / width) / 2, 0.15 / height center
set logscale x
set yrange [|solvers| + 0.7 - 0.3 * is_narrow:0.3 - 0.1 * is_narrow]
half = is_narrow ? 0.17 : 0.3
set xtics font small; unset ytics; unset key
set style fill solid 0.35 border
do for [p = 1:|titles|] {
    low = value(sprintf("x%d_low", p)); high = value(sprintf("x%d_high", p))
    set xrange [low:high]
    eval log_xtics(low, high, panel_columns > 1 ? 3 - is_for_print : is_narrow ? 4 : 6)
    set title titles[p] font small offset 0, -0.7
    # Labels and not tics, since gnuplot reads a % in a tic's name as a format.
    if (is_narrow) {
        set for [s = 1:|solvers|] label s + 1 solvers[s] at graph 0, first s - 0.48 left offset 0.5, 0 font small front
    }
    if (!is_narrow && (p - 1) % int(panel_columns) == 0) {
        set for [s = 1:|solvers|] label s + 1 solvers[s] at graph 0, first s right offset -0.7, 0 font small
    }
    plot data index p - 1 every ::0::0 using 7:(0.3):(0):(|solvers| + 0.4) with vectors nohead dashtype 2 linecolor rgb "#666666", \
         for [s = 1:|solvers|] data index p - 1 every ::s-1::s-1 using 4:1:2:6 with xerrorbars linestyle s dashtype 1 linewidth 1 pointtype 0, \
         for [s = 1:|solvers|] data index p - 1 every ::s-1::s-1 using 4:1:3:5:($1 - half):($1 + half) with boxxyerror linestyle s dashtype 1 linewidth 1, \
         data index p - 1 using 4:($1 - 1.2 * half):(0):(2.4 * half) with vectors nohead linewidth 2 linecolor rgb "#000000"
    unset label
}
unset multiplot
