fills = "#0072B2 #56B4E9 #F0E442 #E69F00 #CC79A7 #D55E00 #999999"
set xlabel "published values"
set xrange [0:*]
set yrange [|papers| + 0.55:0.45]
set ytics scale 0 ("" 1)
do for [k = 1:|papers|] { label = papers[k]; set ytics add (label k) }
set grid noytics
set style fill solid 1 border rgb "white"
set key at screen 0.5, 0.99 center top vertical maxrows 1 + (|verdicts| > 5) samplen 1.2 width -2
set tmargin 2 + (|verdicts| > 5)
plot for [v = 1:|verdicts|] data index v - 1 using ($2 + $3 / 2):1:($3 / 2):(0.36) \
         with boxxyerror linecolor rgb word(fills, v) title verdicts[v], \
     for [v = 1:|verdicts|] data index v - 1 using ($2 + $3 / 2):1:($3 > 0 ? sprintf("%d", $3) : "") \
         with labels textcolor rgb (v == 1 ? "white" : "black") notitle
