#!/bin/sh
# Spreads one model over several machines: sbatch ranks.sbatch model.wasm --cycles 1000000
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=32
#SBATCH --time=02:00:00

exec srun --mpi=pmix --cpus-per-task="$SLURM_CPUS_PER_TASK" \
  sitar run "$@" --mpi --workers "$SLURM_CPUS_PER_TASK"
