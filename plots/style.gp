# Shared style. The colours are Okabe and Ito's, which colour-blind readers can tell apart;
# dashes and point shapes differ too.
if (!exists("as")) as = "svg"
set encoding utf8
if (as eq "pdf") {
    set terminal pdfcairo size width, height font "DejaVu Sans,12" noenhanced
} else {
    set terminal svg size width * 116, height * 116 dynamic font "DejaVu Sans,12" noenhanced background "white"
}
set output name . "." . as
data = name . ".dat"
colours = "#0072B2 #D55E00 #009E73 #CC79A7 #E69F00 #56B4E9 #000000 #999999"
colour(k) = word(colours, (k - 1) % 8 + 1)
do for [k = 1:64] {
    set style line k linecolor rgb colour(k) linewidth 2 dashtype 1 + (k - 1) % 5 pointtype 2 * ((k - 1) % 6) + 5 pointsize 0.6
}
# Size 12 comes out as 8 points in a PDF, and 11 as 7.3.
small = is_for_print ? ",11" : ",10"
set border 3 linecolor rgb "#444444"
set tics nomirror out scale 0.6, 0.3
set grid linecolor rgb "#e4e4e4" linetype 1
set style fill transparent solid 0.18 noborder
set format "%g"
set key Left reverse samplen 2.5

# A command for a logarithmic y axis: under two decades, powers of ten are too few to read it by.
tic(low, high, k) = sprintf(high > 3 * low ? "%.0e" : "%.2e", low * (high / low)**(k / 8.0))
log_tics(low, high) = high > 100 * low ? "set ytics autofreq" : sprintf("set ytics (%s, %s, %s, %s)", \
    tic(low, high, 1), tic(low, high, 3), tic(low, high, 5), tic(low, high, 7))
# The same for an x axis, which has room for only so many labels.
log_xtics(low, high, most) = "unset mxtics; set xtics " . (high > 100 * low ? \
    sprintf("1e%d", ceil(log10(high / low) / most)) : \
    sprintf("(%s, %s, %s)", tic(low, high, 1), tic(low, high, 4), tic(low, high, 7)))

# A figure has all its panels, or the `only` one. These give its share of rows or columns, say
# whether a panel is drawn, and whether it has the labels that belong to the panel at that edge.
drawn_count(all) = only < 0 ? int(all) : 1
is_drawn(panel) = only < 0 || panel == only
is_at(place, edge) = only >= 0 || place == edge

# A command for a key of key_rows rows at the foot of the figure.
# gnuplot would break a single column that is taller than the plot, unless it is filled by rows.
if (!exists("is_one_column")) is_one_column = 0
foot_key = "set key at screen 0.5, 0.01 center bottom width 1 " . \
    (is_one_column ? "horizontal maxcols 1" : "vertical maxrows key_rows")

# A command that plots a curve for each solver, from the blocks that begin at `first`: its
# quartiles, its median, and a mark at its end.
plot_curves(first) = sprintf("plot " . \
    "for [s = 1:|solvers| * has_bands] data index %d + s using 1:2:4 with filledcurves linestyle s notitle, " . \
    "for [s = 1:|solvers|] data index %d + s using 1:3 with lines linestyle s title solvers[s], " . \
    "for [s = 1:|solvers|] data index %d + s using 1:5 with points linestyle s notitle", first - 1, first - 1, first - 1)
