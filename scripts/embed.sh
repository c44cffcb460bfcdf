#!/bin/sh
# Prints C source that holds the given files, so that the program needs none at run time.
set -eu
echo '#include "common/files.h"'
echo 'const embedded_file embedded_files[] = {'
for file in "$@"; do
    echo "{\"$file\", (const unsigned char[]){"
    od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g'
    echo '0}},'
done
echo '{0}};'
