#!/usr/bin/env bash
# Runs examples/slurm on a real Slurm, and compares the results with those of a plain sweep and a plain run.
# It needs root, and Debian's slurmctld, slurmd, slurm-client, munge, iproute2, openmpi-bin and libpmix-dev.
#
# The daemons get namespaces of their own: the only network is a private loopback, and none outlives this script.
set -euo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
if [ "${1:-}" != inside ]; then
  for tool in slurmctld slurmd sbatch munged ip unshare; do
    command -v "$tool" >/dev/null || { echo "$tool is missing: see the top of $0" >&2; exit 2; }
  done
  [ "$(id -u)" -eq 0 ] || { echo "Slurm's daemons need root" >&2; exit 2; }
  work=$(mktemp -d)
  unshare --net --uts --pid --fork --kill-child --mount-proc bash "$0" inside "$work" &
  # unshare ignores gentler signals.
  trap 'kill -KILL $(jobs -p) 2>/dev/null || true; rm -rf "$work"' EXIT
  trap 'exit 130' INT TERM
  wait $!
  exit
fi

work=$2
cd "$work"
chmod 755 .
ip link set lo up
# Slurm doesn't come up if 127.0.0.1 is the host's only address.
ip address add 127.0.0.2/8 dev lo
hostname localhost
mkdir bin state spool
ln -s "${SITAR_DIST:-$root/dist}/sitar.js" bin/sitar
export PATH=$work/bin:$PATH SLURM_CONF=$work/slurm.conf SITAR_CACHE=off

cat >slurm.conf <<END
ClusterName=sitar
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/pgid
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=ALL Default=YES State=UP
END

daemons=()
finish() {
  [ $? -eq 0 ] || tail -n 20 ./*.log ./slurm-*.out >&2 || true
  kill "${daemons[@]}" 2>/dev/null || true
  wait
}
trap finish EXIT

await() {
  local deadline=$((SECONDS + 120))
  while [ $SECONDS -lt $deadline ]; do
    if "$@"; then return; fi
    sleep 0.5
  done
  echo "gave up waiting for: $*" >&2
  return 1
}
node_is_idle() { [ "$(sinfo --noheader --format=%t 2>/dev/null)" = idle ]; }
queue_is_empty() { [ -z "$(squeue --noheader)" ]; }

(umask 077 && head -c 128 /dev/urandom >munge.key)
munged --foreground --key-file="$work/munge.key" --socket="$work/munge.socket" --pid-file="$work/munged.pid" \
  --seed-file="$work/munge.seed" 2>munged.log &
daemons+=($!)
await test -S munge.socket
slurmctld -D 2>slurmctld.log &
daemons+=($!)
slurmd -D 2>slurmd.log &
daemons+=($!)
await node_is_idle

# The load 'x' is refused, so two tasks fail, and the merge must still follow.
sweep=(sitar sweep "$root/examples/studies/queue.sitar" -P 'TOP.SERVICE=2,4' --set 'TOP.door.load=0.3,0.6,x' --seed 1 --cycles 5000)
folder="the study's \$(folder) 100%j"
"${sweep[@]}" -o "$folder" --plan
MOST_TASKS=4 sh "$root/examples/slurm/submit.sh" "$folder" --time=2
await queue_is_empty
"${sweep[@]}" -o plain 2>/dev/null || [ $? -eq 3 ]

[ "$(scontrol --oneliner show jobs | grep -c 'ArrayTaskId=')" -eq 4 ]
grep -q '^4 of 6 points succeeded, 2 failed' slurm-*.out
cmp plain/results.csv "$folder/results.csv"
cmp plain/report.html "$folder/report.html"
echo "slurm: 4 tasks ran 6 points, and the merged results are those of a plain sweep"

sitar build "$root/examples/parts/parts.sitar" -o parts.wasm
OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader sbatch --wait --nodes=1 --ntasks-per-node=2 --cpus-per-task=1 --time=2 \
  --output=ranks.log "$root/examples/slurm/ranks.sbatch" parts.wasm --cycles 2000 --stats ranks.csv
# The log has standard error too, so a note about idle ranks would show.
sitar run parts.wasm --cycles 2000 --stats plain.csv | cmp - ranks.log
cmp plain.csv ranks.csv
echo "slurm: 2 ranks under srun gave the output and the statistics of a plain run"

# The run must outlast its time limit on any machine, so its end is chosen only after it has been cancelled.
sitar build "$root/examples/studies/queue.sitar" -o queue.wasm
job=$(sbatch --parsable --time=2 --output=requeue.log "$root/examples/slurm/requeue.sbatch" queue.wasm \
  --cycles unlimited --time-limit 6s --workers 1 --stats requeued.csv)
is_requeued() { scontrol show job "$job" | grep -q 'JobState=PENDING' && grep -qs 'suspended at' requeue.log; }
await is_requeued
# Slurm holds a requeued job back for two minutes.
scontrol update JobId="$job" StartTime=now
has_saved() { scancel --batch --signal=USR1 "$job" && sleep 1 && grep -q 'wrote requeued.csv' requeue.log; }
is_running() { [ "$(squeue --noheader --jobs "$job" --format=%t)" = R ]; }
await is_running
sleep 2
await has_saved
scancel "$job"
await queue_is_empty
[ "$(grep -c 'suspended at' requeue.log)" -eq 2 ]
cycles=$(($(sed -n 's/.*suspended at time (\([0-9]*\),.*/\1/p' requeue.log | tail -n 1) + 1000))
CHECKPOINT=sitar-$job.ckpt sbatch --wait --time=2 --output=rest.log "$root/examples/slurm/requeue.sbatch" queue.wasm \
  --cycles "$cycles" --stats requeued.csv
sitar run queue.wasm --cycles "$cycles" --stats unbroken.csv | cmp - rest.log
cmp unbroken.csv requeued.csv
echo "slurm: a run that requeued itself, and was then cancelled and continued, gave the statistics of an unbroken one"
