#!/usr/bin/env bash
# Runs a sweep as a Slurm job array, with a job that joins the shards. It is also the batch script of both.
set -euo pipefail

# A job gets its part, Node, Carryover, the number of shards, and the sweep's arguments.
# With exec, the signal from scancel or a time limit reaches Carryover, which removes its unfinished files.
case ${1-} in
  shard-job) exec "$2" "$3" sweep --shard "$SLURM_ARRAY_TASK_ID/$4" --jobs "${SLURM_CPUS_ON_NODE:-1}" "${@:5}" ;;
  join-job) exec "$2" "$3" sweep --join "$4" "${@:5}" ;;
esac

usage='Usage: carryover-slurm SHARDS [arguments of carryover sweep] [-- options of sbatch]

Submits the shards that are still to run, and a job that joins them. After a failure, give the same command again.
Among the options of sbatch, --array=%4 runs at most four shards at a time.

Example:
  carryover-slurm 20 grain.toml --vary storage.cost=0:0.05:1000 -- --time=30 --cpus-per-task=4'

refuse() {
  printf '%s\n' "$1" >&2
  exit 2
}

for word; do
  if [[ $word == --help || $word == -h ]]; then
    printf '%s\n' "$usage"
    exit
  fi
done
[[ ${1-} =~ ^[1-9][0-9]*$ && ${2---} != -- ]] || refuse "$usage"
command -v sbatch >/dev/null || refuse "Error: there is no sbatch here. Run this where you submit Slurm jobs."

shards=$1
shift
sweep=()
while (($#)) && [[ $1 != -- ]]; do
  [[ $1 != --json ]] || refuse "Error: jobs print to their logs, so leave out --json. Use carryover query on the result."
  sweep+=("$1")
  shift
done
if (($#)); then shift; fi

# The script decides which shards run, and the join is a single job. Of an --array, only the throttle is passed on.
throttle=
take_array() {
  [[ $1 =~ ^(1-$shards)?(%[1-9][0-9]*)?$ ]] ||
    refuse "Error: --array=$1 does not fit $shards shards, and those still to run are found for you. To run at most 4 at a time, give --array=%4."
  throttle=${BASH_REMATCH[2]}
}
take_array "${SBATCH_ARRAY_INX-}"
unset SBATCH_ARRAY_INX
for ((left = $#; left > 0; left--)); do
  word=$1
  shift
  case $word in
    -a | --ar | --arr | --arra | --array)
      ((left-- > 1)) || refuse "Error: $word needs a value, such as %4."
      take_array "$1"
      shift
      ;;
    --ar=* | --arr=* | --arra=* | --array=*) take_array "${word#*=}" ;;
    -a*) take_array "${word#-a}" ;;
    *) set -- "$@" "$word" ;;
  esac
done

# Slurm runs a copy of this script, perhaps with another PATH, so the jobs are told where everything is.
node=$(node -p process.execPath)
script=$("$node" -p 'fs.realpathSync(process.argv[1])' "$0")
carryover=$(dirname "$script")/../../bin/carryover.js
[[ -f $carryover ]] || carryover=$(command -v carryover) || refuse "Error: a copy of this script needs carryover on the PATH."
job=("$node" "$carryover" "$shards" "${sweep[@]}")

# This also refuses a mistake in the arguments before anything is queued.
missing=$("$node" "$carryover" sweep --missing "$shards" "${sweep[@]}")

if [[ -n $missing ]]; then
  array=$(sbatch --job-name=carryover-shard --output=carryover-shard-%A_%a.log "$@" \
    --parsable --array="$missing$throttle" "$script" shard-job "${job[@]}")
  array=${array%%;*}
  echo "Job $array runs shards $missing of $shards."
  # Not afterok: if a shard fails, the join must still run, to name it.
  set -- "$@" --dependency="afterany:$array"
fi
join=$(sbatch --job-name=carryover-join --output=carryover-join-%j.log "$@" --parsable "$script" join-job "${job[@]}")
echo "Job ${join%%;*} joins the shards."
