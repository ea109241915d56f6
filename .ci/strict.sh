# Sourced by every script here: a command that fails ends the script, and is named.
# A script that keeps its commands' output in files lists them in `logs`, and they are shown too.
set -Eeuo pipefail
logs=()

# Ends the script with this message.
fail() {
	echo "$0: $*" >&2
	for log in "${logs[@]}"; do
		[ ! -s "$log" ] || { echo "--- $log" && tail -c 4000 "$log"; } >&2
	done
	exit 1
}
trap 'fail "line $LINENO: exit code $? from: $BASH_COMMAND"' ERR
