#!/bin/sh
# Runs examples/slurm-array.sh on a real one-node Slurm, and compares it with a local run.
# Needs root. The daemons live in network and process namespaces of their own, and end with them.
set -eu
if [ "${1:-}" != inside ]; then
    exec unshare --net --pid --fork --kill-child --mount-proc sh "$0" inside "$(realpath "$1")"
fi
export WOLFEBENCH="$2"
examples=$(realpath examples)
work=$(mktemp -d)
trap 'tail -n 5 "$work"/*.log; rm -rf "$work"' EXIT
chmod 755 "$work"
cd "$work"

# Slurm resolves no address unless some interface has one that is not a loopback address.
ip link set lo up
ip link add near type veth peer name far
ip address add 192.0.2.1/24 dev near
ip link set near up

mkdir state spool
mungekey --create --keyfile=munge.key
munged --force --key-file="$work/munge.key" --socket="$work/munge.socket" \
    --pid-file="$work/munge.pid" --log-file="$work/munge.log" --seed-file="$work/munge.seed"
export SLURM_CONF="$work/slurm.conf"
cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$work/munge.socket
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
MpiDefault=none
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmdParameters=config_overrides
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
SlurmctldLogFile=$work/slurmctld.log
SlurmdLogFile=$work/slurmd.log
NodeName=node NodeAddr=127.0.0.1 NodeHostname=$(hostname -s) CPUs=2
PartitionName=all Nodes=node Default=YES State=UP
CONF
slurmctld
slurmd -N node

timeout 300 sbatch --wait --array=1-3 "$examples/slurm-array.sh" "$examples/campaign.ini" out
"$WOLFEBENCH" report out/shard-* -o cluster >/dev/null
"$WOLFEBENCH" run "$examples/campaign.ini" -o local >/dev/null
diff -r cluster/points local/points
cut -d, -f1-8 local/runs.csv >expected
cut -d, -f1-8 cluster/runs.csv | diff expected -
trap 'rm -rf "$work"' EXIT
echo "cluster: $(($(wc -l <expected) - 1)) runs from 3 Slurm tasks equal the local ones"
