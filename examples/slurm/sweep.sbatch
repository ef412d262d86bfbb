#!/bin/sh
#SBATCH --job-name=sitar-sweep
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=1
#
# submit.sh starts this. As a task of an array, with FOLDER POINTS TASKS, it runs every TASKS-th point.
# With FOLDER alone, it merges the results.
set -eu

[ $# -gt 1 ] || exec sitar sweep "$1" --merge
exec sitar sweep "$1" --point "$SLURM_ARRAY_TASK_ID..$(($2 - 1)):$3" --jobs "${SLURM_CPUS_PER_TASK:-1}"
