#!/bin/sh
# One shard of a campaign for each task of a Slurm job array:
#   sbatch --wait --array=1-8 slurm-array.sh campaign.ini out
#   wolfebench report out/shard-* -o out/all
# `out` must be on a file system that the nodes share. To redo shards 3 and 5 of 8:
#   SHARDS=8 sbatch --array=3,5 slurm-array.sh campaign.ini out
# With GNU parallel instead:
#   parallel wolfebench run campaign.ini -j 1 --shard {}/8 -o out/shard-{} ::: $(seq 8)
#SBATCH --job-name=wolfebench
#SBATCH --cpus-per-task=1
set -eu
exec "${WOLFEBENCH:-wolfebench}" run "$1" -j "${SLURM_CPUS_PER_TASK:-1}" \
    --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}" \
    -o "$2/shard-$SLURM_ARRAY_TASK_ID"
