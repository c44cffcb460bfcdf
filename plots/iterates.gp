if (scatter_n == 2) {
    set contour base
    set cntrparam levels auto 6
    unset surface
    set table $contours
    splot data index 6 using 1:2:3 with lines
    unset table
    unset contour
    set surface
}
set multiplot layout 2, 2 title problem font ",14" margins 0.11, 0.975, 0.135, 0.91 spacing 0.125, 0.19

set title sprintf("(a) iterates, n = %d", scatter_n)
set xlabel "x1"; set ylabel "x2"
set xrange [x1_low:x1_high]; set yrange [x2_low:x2_high]
set key at graph 0.5, -0.27 center top vertical maxrows 1 + (scatter_n == 2) font ",10" samplen 1.5
if (scatter_n == 2) {
    plot $contours with lines linecolor rgb "#c4c4c4" notitle, \
         data index 2 with points linestyle 1 title "CGB, symmetric", \
         data index 4 with points linestyle 2 pointsize 0.45 title "RPCGB, symmetric", \
         data index 3 with points linestyle 1 pointtype 4 linewidth 1 title "CGB, generic", \
         data index 5 with points linestyle 2 pointtype 6 linewidth 1 title "RPCGB, generic"
} else {
    plot data index 2 with points linestyle 1 pointtype 4 pointsize 0.9 linewidth 1 title "CGB", \
         data index 4 with points linestyle 2 pointsize 0.45 title "RPCGB"
}

set key maxrows 1 width -2
set style arrow 1 nohead linecolor rgb "black" dashtype 3
published = 'with points linecolor rgb "black" pointtype 2 pointsize 1.2 linewidth 2 title "published"'
set xlabel "iteration"; set ylabel "f"
set title sprintf("(b) CGB, n = %d", n)
set arrow 1 from cgb_count, graph 0 to cgb_count, graph 1 arrowstyle 1
set xrange [0:cgb_last]; set yrange [cgb_low:cgb_high]
plot data index 0 using 1:2:4 with filledcurves linestyle 1 title "quartiles", \
     data index 0 using 1:3 with lines linestyle 1 title "median", \
     cgb_published linecolor rgb "black" dashtype 3 notitle, \
     data index 0 every ::0::0 using (cgb_count):(cgb_published) @published

set title sprintf("(c) RPCGB, n = %d", n)
set arrow 1 from rpcgb_count, graph 0 to rpcgb_count, graph 1 arrowstyle 1
set xrange [0:rpcgb_last]; set yrange [rpcgb_low:rpcgb_high]
plot data index 1 using 1:2:4 with filledcurves linestyle 2 title "quartiles", \
     data index 1 using 1:3 with lines linestyle 2 dashtype 1 title "median", \
     rpcgb_published linecolor rgb "black" dashtype 3 notitle, \
     data index 1 every ::0::0 using (rpcgb_count):(rpcgb_published) @published

# Most runs are over in a few iterations, so this axis stretches the first ones.
set title sprintf("(d) both, n = %d", n)
set ylabel distance_label
set nonlinear x via log(1 + x) inverse exp(x) - 1
set xtics (0, 1, 2, 5, 10, 20, 50, 100, 200)
set arrow 1 from cgb_count, graph 0 to cgb_count, graph 1 nohead linecolor rgb colour(1) dashtype 3
set arrow 2 from rpcgb_count, graph 0 to rpcgb_count, graph 1 nohead linecolor rgb colour(2) dashtype 3
set xrange [0:last]; set yrange [distance_low:distance_high]
if (is_distance_logarithmic) {
    set logscale y
    eval log_tics(distance_low, distance_high)
}
plot for [s = 1:2] for [quartile in "5 7"] data index s - 1 using 1:int(quartile) with lines \
         linestyle s linewidth 0.5 dashtype 1 notitle, \
     for [s = 1:2] data index s - 1 using 1:6 with lines linestyle s linewidth 2.5 title word("CGB RPCGB", s)
unset multiplot
