#!/bin/sh
# Runs the sweeps of a script as a Slurm job array, one shard a task, and then merges them:
#
#     job=$(sbatch --parsable --array=1-8 sweep.sbatch noise-study.chl -D seeds=1000)
#     sbatch --dependency=afterany:$job --wrap 'chladni merge shards'
#
# The tasks may have any evenly spaced numbers, and your own flags, such as --out, replace those below.
# A task that was killed resumes when its shard is submitted again, as in: SHARDS=8 sbatch --array=3 sweep.sbatch ...
#SBATCH --job-name=chladni
#SBATCH --cpus-per-task=1
#SBATCH --mem=2G
#SBATCH --time=01:00:00

set -eu
task=${SLURM_ARRAY_TASK_ID:?is not set. Submit this file with sbatch --array=1-8}
if [ -z "${SHARDS:-}" ]; then
    SHARDS=$SLURM_ARRAY_TASK_COUNT
    first=${SLURM_ARRAY_TASK_MIN:-1}
    step=${SLURM_ARRAY_TASK_STEP:-1}
    last=$((first + step * (SHARDS - 1)))
    if [ "${SLURM_ARRAY_TASK_MAX:-$last}" -ne "$last" ]; then
        echo "error: These tasks are not evenly spaced. Set SHARDS to the number of shards, and number each task as its shard." >&2
        exit 2
    fi
    [ "$step" -eq 1 ] || task=$(((task - first) / step + 1))
fi
# Tasks 0 to 3 take the shards 4, 1, 2 and 3, so that a task keeps its shard when it is submitted alone.
shard=$(((task + SHARDS - 1) % SHARDS + 1))

exec chladni --headless --out shards --threads "${SLURM_CPUS_PER_TASK:-1}" --shard "$shard/$SHARDS" "$@"
