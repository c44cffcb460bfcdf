set lmargin at screen 0.7 / width; set rmargin at screen 1 - 0.28 / width; set bmargin at screen (0.7 + key_height) / height
set logscale x
set xrange [x_low:x_high]; set yrange [0:1.02]
if (is_narrow) { eval log_xtics(x_low, x_high, 4) }
set xlabel (is_narrow ? "evaluations and gradients / n" : "evaluations of f and of its gradient, divided by n")
set ylabel "share of targets reached"
eval foot_key
# Each curve has a few symbols, at places of its own.
every_few = steps > 16 ? int(steps / 8) : 2
plot for [s = 1:|solvers|] data index s - 1 with steps linestyle s notitle, \
     for [s = 1:|solvers|] data index s - 1 every every_few::(s % every_few) with points linestyle s notitle, \
     for [s = 1:|solvers|] keyentry with linespoints linestyle s title solvers[s]
