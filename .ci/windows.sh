#!/usr/bin/env bash
# Builds the tools for Windows, and runs them under Wine beside the native build.
# Usage, from the project's root: windows.sh WAREHOUSEMAN
. "$(dirname "$0")/strict.sh"
native=$(realpath "$1")
scratch=$(mktemp -d)
export WINEPREFIX=$scratch/prefix WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml='
trap 'wineserver -k || true; wineserver -w; rm -rf "$scratch"' EXIT
mkdir -p "$scratch/work/my dir"
CARGO_PKG_VERSION=0 /usr/bin/rustc -O -D warnings --edition 2021 --cfg 'feature="tools"' \
	--target x86_64-pc-windows-gnu src/main.rs -o "$scratch/work/w.exe"
/usr/bin/rustc -D warnings --edition 2021 --target x86_64-pc-windows-gnu .ci/hold.rs \
	-o "$scratch/work/hold.exe"
cd "$scratch/work"
cp w.exe "my dir/s.exe"
logs=(boot.txt)
# Wine's server would end after each command, and refuse one that comes while it does.
mkdir "$WINEPREFIX"
wineserver -p >boot.txt 2>&1
WINEDEBUG=fixme-all wineboot --init >>boot.txt 2>&1
logs=(said.txt)

# Runs w.exe, and wants the exit code $1.
exits() {
	local wanted=$1 code=0
	shift
	timeout 120 wine w.exe "$@" >out.txt 2>said.txt </dev/null || code=$?
	[ $code = "$wanted" ] || fail "exit code $code from: $*"
}

exits 0 gen --seed 1
"$native" gen --seed 1 >s.in
cmp out.txt s.in || fail "other cases than the native build's"
exits 0 s.in --effort 1
"$native" s.in --effort 1 >s.out
cmp out.txt s.out || fail "other plans than the native build's"
exits 0 check s.in s.out
"$native" check s.in s.out | cmp - out.txt || fail "another verdict than the native build's"
exits 0 bound s.in s.out --effort 1
"$native" bound s.in s.out --effort 1 | cmp - out.txt || fail "other bounds than the native build's"
exits 0 --prove s.in --effort 5 --jobs 3
"$native" --prove s.in --effort 5 --jobs 1 2>said.txt | cmp - out.txt || fail "other plans with --prove"
exits 0 --prove s.in --effort 0 --best best.out --from s.out
cmp best.out s.out || fail "--best lacks the given plans"
exits 0 --prove s.in --effort 5 --best best.out
"$native" --prove s.in --effort 5 --from s.out 2>said.txt | cmp - best.out || fail "other plans with --best"
exits 2 --prove s.in --best S.IN
exits 2 --prove s.in --best nul
exits 0 view s.in s.out
"$native" view s.in s.out -o - | cmp - replay.html || fail "another page than the native build's"
exits 2 view s.in s.out -o 'my dir\..\S.OUT'
grep -q 'will not write' said.txt || fail "it would write over its input"

exits 0 bench s.in --effort 1 --save run.tsv
exits 0 bench s.in --solver '"my dir\s.exe" --effort "1"' --timeout 60 \
	--against run.tsv --save run.tsv
grep -q 'ties 5' out.txt || fail "a quoted path gives other plans"
exits 0 bench s.in --solver '.\w.exe --effort 1' --timeout 60
exits 2 bench 'my dir\*.in'
grep -q 'not expand \* .* their folder' said.txt || fail "a pattern gets no advice"
exits 2 check s.in '?.out'
grep -q 'not expand .* each file$' said.txt || fail "a pattern of plans gets no advice"
echo notes >noted.tsv
exits 0 bench s.in --effort 0 --save noted.tsv
grep -q notes noted.earlier.tsv || fail "a save loses notes"
exits 0 bench s.in --effort 0 --save nUl
exits 2 bench s.in --effort 0 --keep new --save 'NEW\S.out'
exits 1 bench s.in --solver '"my dir\s.exe" --what' --timeout 60
grep -q 'unknown flag --what' said.txt || fail "the solver's standard error is not shown"

# Benches with the flags $4 and on, while another program holds the file $1 in the share mode $2.
# That starts just before the run's end, and lasts for $3 ms. Returns the exit code.
while_held() {
	local bench code=0
	rm -f solving holding
	wine w.exe bench s.in --timeout 100 --solver wait.cmd "${@:4}" >out.txt 2>said.txt </dev/null &
	bench=$!
	until [ -e solving ]; do
		kill -0 $bench 2>/dev/null || fail "the waiting solver was never seen"
		sleep 0.1
	done
	wine hold.exe "$1" "$2" "$3"
	wait $bench || code=$?
	return $code
}
printf '%s\r\n' '@echo off' 'echo x>solving' ':again' 'if not exist holding goto again' \
	'type s.out' >wait.cmd
# The first lets nobody open the file, and the second lets nobody replace it.
for mode in 0 3; do
	: >held.tsv
	while_held held.tsv $mode 700 --against held.tsv --save held.tsv ||
		fail "no save to a file that is held in mode $mode"
	[ "$(wc -l <held.tsv)" = 6 ] || fail "no rows in a file that was held in mode $mode"
done
while_held .warehouseman.lock 0 700 --against turn.tsv --save turn.tsv || fail "no turn at an update"
[ ! turn.tsv -ot released ] && [ ! -e .warehouseman.lock ] || fail "an update ignores the lock"
! while_held held.tsv 3 8000 --save held.tsv || fail "a save to a file that stays held"
grep -q 'the run is saved as' said.txt || fail "no rescue from a file that stays held"

# The first case is proved at once, and the second never.
echo "2  2 3  3 1 2 4 5  20 20 $(seq -s ' ' 399)" >open.in
: >out.txt
wine w.exe --prove open.in --time-limit 100 >out.txt 2>said.txt </dev/null &
until [ -s out.txt ]; do
	kill -0 $! 2>/dev/null || fail "no first plan"
	sleep 0.1
done
kill -INT $!
code=0
wait $! || code=$?
[ $code = 130 ] || fail "exit code $code after Ctrl-C on --prove"
grep -q '1 of 2 proved' said.txt || fail "Ctrl-C leaves no tally"
"$native" check open.in out.txt >/dev/null || fail "Ctrl-C loses the plans"

wine w.exe --prove open.in --time-limit 100 --best kept.out >out.txt 2>said.txt </dev/null &
until [ "$(head -n 1 kept.out 2>/dev/null | wc -c)" = 51 ]; do
	kill -0 $! 2>/dev/null || fail "no gain in the file of --best"
	sleep 0.1
done
kill -KILL $!
wait $! 2>/dev/null || true
"$native" check open.in kept.out >/dev/null || fail "a kill loses the plans of --best"

# Wine's processes are the host's too.
solver_runs() {
	grep -qsz '^my dir.s\.exe' /proc/[0-9]*/cmdline
}
# Benches a solver that never ends, sends the signals $3, and wants the exit code $1 after $2 s.
ends() {
	local code=0
	wine w.exe bench s.in --solver '"my dir\s.exe" fit --rounds 100000' --timeout "$2" \
		>out.txt 2>said.txt </dev/null &
	until solver_runs; do
		kill -0 $! 2>/dev/null || fail "the slow solver was never seen"
		sleep 0.1
	done
	grep -qsaP 'cmd(\.exe)?\x00/D\x00' /proc/[0-9]*/cmdline ||
		fail "cmd would run the user's AutoRun commands"
	for signal in $3; do
		kill "-$signal" $! 2>/dev/null || true
	done
	wait $! 2>/dev/null || code=$?
	[ $code = "$1" ] || fail "exit code $code after the signals: $3"
	for _ in {1..50}; do
		! solver_runs || sleep 0.1
	done
	! solver_runs || fail "the solver outlived the signals: $3"
}
ends 1 5 ''
grep -q 'timed out' said.txt || fail "no time-out"
ends 130 100 'INT INT'
grep -q '0 of 1 files' said.txt || fail "Ctrl-C leaves no report"
ends 137 100 KILL
echo "windows: the tools work under $(wine --version 2>/dev/null)"
