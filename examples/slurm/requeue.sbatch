#!/bin/sh
# Runs one model for longer than a job may last: sbatch requeue.sbatch model.wasm --cycles 1e11 --stats run.csv
# Shortly before the job's time is up, the run saves itself, and the job goes back into the queue to continue it.
# `scancel --batch --signal=USR1 JOB` makes it write its statistics and its checkpoint so far.
#SBATCH --time=04:00:00
#SBATCH --ntasks=1
#SBATCH --requeue
#SBATCH --open-mode=append

# A requeued job keeps its number. To continue a job that was cancelled, set CHECKPOINT to its file.
checkpoint=${CHECKPOINT:-sitar-$SLURM_JOB_ID.ckpt}
[ ! -f "$checkpoint" ] || set -- "$@" --restore "$checkpoint"

# The shell passes signals on only while it waits, so the run is in the background.
trap 'signalled=yes; kill -USR1 "$run"' USR1
trap 'signalled=yes; cancelled=yes; kill -TERM "$run"' TERM
cancelled=
# The periodic checkpoints are for a machine that fails. The options that you give come later, and so override these.
sitar run --time-limit 3h50m --checkpoint-every 1e8 --checkpoint "$checkpoint" "$@" &
run=$!
signalled=yes
while [ -n "$signalled" ]; do
  signalled=
  wait "$run"
  status=$?
done

# SIGTERM from Slurm means that the job is cancelled, or else preempted, in which case Slurm requeues it itself.
[ "$status" -eq 143 ] && [ -z "$cancelled" ] && exec scontrol requeue "$SLURM_JOB_ID"
exit "$status"
