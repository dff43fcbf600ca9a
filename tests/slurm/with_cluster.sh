#!/usr/bin/env bash
# Usage: with_cluster.sh COMMAND...
# Runs a command beside a private one-node Slurm on loopback, which ends with it.
# TEST_SLURM_PORT moves its two ports.
set -euo pipefail

PATH=$PATH:/usr/sbin
port=${TEST_SLURM_PORT:-16817}
host=$(hostname -s)
folder=$(mktemp -d)
daemons=()
unset "${!SLURM_@}" "${!SBATCH_@}"
export SLURM_CONF=$folder/slurm.conf

shut_down() {
    local status=$?
    ((status == 0)) || tail -n 20 "$folder"/*.log >&2
    if ((${#daemons[@]} == 3)) && kill -0 "${daemons[1]}"; then
        scancel --partition=wptsim-test || true
        for _ in {1..50}; do
            [[ -n $(squeue --noheader) ]] || break
            sleep 0.2
        done
    fi
    kill "${daemons[@]}" 2>/dev/null || true
    wait
    rm -rf "$folder"
}
trap shut_down EXIT

cat >"$SLURM_CONF" <<CONFIG
ClusterName=wptsim-test
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthType=auth/munge
AuthInfo=socket=$folder/munge.sock,cred_expire=5
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
MailProg=/bin/true
ReturnToService=2
NodeName=$host NodeAddr=127.0.0.1 CPUs=2 RealMemory=1000
PartitionName=wptsim-test Nodes=$host Default=YES State=UP
CONFIG

start() {
    "$@" >"$folder/$1.log" 2>&1 &
    daemons+=($!)
}

await() {
    for _ in {1..300}; do
        "$@" && return
        sleep 0.1
    done
    echo "The test cluster did not start: $*" >&2
    exit 1
}

node_is_idle() { [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]; }

chmod 755 "$folder"
mkdir "$folder/state" "$folder/spool"
mungekey --create --keyfile "$folder/munge.key"
start munged --foreground --key-file "$folder/munge.key" --socket "$folder/munge.sock" \
    --pid-file "$folder/munge.pid" --seed-file "$folder/munge.seed"
await test -S "$folder/munge.sock"
start slurmctld -D
start slurmd -D
await node_is_idle
"$@"
