set xlabel x_label; set ylabel y_label; set cblabel "mean rank (1 is best)"
set xrange [0.5:|xs| + 0.5]; set yrange [0.5:|ys| + 0.5]; set cbrange [rank_low:rank_high]
set palette defined (0 "#3d9bd0", 1 "#f7f7f7", 2 "#eda066")
set style fill solid 1 noborder
set xtics scale 0; set ytics scale 0; unset grid; unset key; unset border
cell_width = (width - (is_narrow ? 1.7 : 2.4)) / |xs|
if (cell_width < 0.1 * (x_letters + 1)) { set xtics rotate by 90 right }
has_room = cell_width > 0.42 && (height - 1) / |ys| > 0.42
plot data using 1:2:(0.49):(0.49):3:xtic(xs[int($1)]):ytic(ys[int($2)]) with boxxyerror fillcolor palette, \
     data using 1:($5 > 0 ? $2 : NaN):(0.47):(0.47) with boxxyerror linewidth 2 linecolor rgb "#000000" fillstyle empty border, \
     data using 1:2:(has_room ? sprintf("%.2f", $3) : "") with labels offset 0, 0.45 font ",11", \
     data using 1:2:(has_room ? sprintf("%.0f%%", 100 * $4) : "") with labels offset 0, -0.5 font (is_for_print ? small : ",9")
