#!/bin/sh
# Runs a planned sweep as a Slurm array job, then merges its results. Prints the number of the merging job.
#
#   sitar sweep model.sitar --set 'TOP.source.rate=0.1..0.9:0.1' --seed 1..10 -o study --plan
#   sh submit.sh study --time=30 --partition=short
#
# What follows the folder goes to sbatch. Every node must see the folder, and have `sitar` on its PATH.
set -eu

[ $# -ge 1 ] || { echo "usage: $0 FOLDER [options of sbatch]" >&2; exit 2; }
folder=$(CDPATH='' cd -- "$1" && pwd)
shift
job=$(dirname -- "$0")/sweep.sbatch

points=$(sitar sweep "$folder" --plan)
# Slurm's usual limit is 1001 tasks in an array. Beyond that, each task takes several points.
most=${MOST_TASKS:-1000}
tasks=$((points < most ? points : most))

array=$(sbatch --parsable --array="0-$((tasks - 1))" "$@" "$job" "$folder" "$points" "$tasks")
sbatch --parsable --dependency="afterany:${array%%;*}" "$@" "$job" "$folder"
