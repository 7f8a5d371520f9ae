# What all plots share. The caller sets `name` and `heading`.
data = name.'.csv'
set datafile separator comma
set terminal pngcairo size 860,460 font 'sans,10' noenhanced
set output name.'.png'
set grid linecolor '#d0d0d0'
set key outside right top Left reverse

colors = '#000000 #0072b2 #56b4e9 #009e73 #7b5ea7 #e69f00 #d55e00 #cc79a7 #8c564b'
do for [i = 1:words(colors)] {
    set linetype i linecolor rgb word(colors, i) linewidth 1.5 pointtype i + 3 pointsize 0.9
}

# The labels in the first column, each quoted for word(), and the rows that have one of them.
labels = system("tail -n +2 ".data." | cut -d, -f1 | uniq | sed 's/.*/\"&\"/'")
rows_of(label) = sprintf("< grep '^%s,' %s", label, data)
