#!/bin/sh
# Runs the sweeps of a script as a Slurm job array, one shard a task, and then merges them:
#
#     job=$(sbatch --parsable --array=1-8 sweep.sbatch noise-study.chl -D seeds=1000)
#     sbatch --dependency=afterany:$job --wrap 'chladni merge shards'
#
# A task that was killed resumes when it is submitted again, as in: SHARDS=8 sbatch --array=3 sweep.sbatch ...
#SBATCH --job-name=chladni
#SBATCH --cpus-per-task=1
#SBATCH --mem=2G
#SBATCH --time=01:00:00

exec chladni "$@" --headless --out shards --threads "${SLURM_CPUS_PER_TASK:-1}" \
    --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}"
