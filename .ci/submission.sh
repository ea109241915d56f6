#!/usr/bin/env bash
# Builds src/main.rs alone, as judges do, and referees what it prints.
# Usage, from the project's root: submission.sh WAREHOUSEMAN
. "$(dirname "$0")/strict.sh"
tools=$(realpath "$1")
samples=$PWD/samples
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# A browser sends the line ends of a form as CRLF, so this is the copy that the judge gets.
sed 's/$/\r/' src/main.rs >"$scratch/main.rs"
cd "$scratch"
logs=(said.txt)

# Solves $1 with a 1 MiB stack and 48 MiB of address space. Wants legal plans, silence, and a mean
# score of at most $2.
solves() {
	(ulimit -s 1024 -v 49152 && ./main <"$1" >plans.out 2>said.txt) ||
		fail "$build: exit code $? on $1"
	[ ! -s said.txt ] || fail "$build: it is not silent"
	mean=$("$tools" check "$1" plans.out | sed -n 's/^mean //p')
	awk "BEGIN { exit !($mean <= $2) }" || fail "$build: mean $mean on $1"
	echo "$build: mean $mean on $(basename "$1")"
}

size=$(wc -c <main.rs)
[ "$size" -le 49900 ] || fail "$size bytes are over 49,900"
[ -z "$(LC_ALL=C tr -d '\t\r\n -~' <main.rs)" ] || fail "it is not plain ASCII"
/usr/bin/rustc --version | grep -q ' 1\.63\.' || fail "/usr/bin/rustc is not 1.63"

for pair in /usr/bin/rustc:{2015,2018,2021} rustc:{2015,2018,2021,2024}; do
	compiler=${pair%:*} edition=${pair#*:}
	build="$($compiler --version | cut -d' ' -f2), edition $edition"
	$compiler -O -D warnings --edition "$edition" main.rs
	solves "$samples/bench/01.in" 20.8
done

solves "$samples/orders/all-largest.in" 20.8

# The standard hash map asks the system for random numbers, which a sandbox may refuse.
symbols=$(nm main)
[[ $symbols = *solver* && $symbols != *hashmap_random_keys* ]] || fail "it needs random numbers"

printf '\xEF\xBB\xBF1\r\n2 3\r\n3 1 2\r\n4\t5\x1A' >windows.in
solves windows.in 21

code=0
printf '1\n2 2\n1 1 2\n' | ./main >plans.out 2>said.txt || code=$?
[ $code = 2 ] && [ ! -s plans.out ] || fail "broken input: exit code $code, or some output"
[ "$(cat said.txt)" = "error: line 3, case 1: 1 arrives twice" ] || fail "broken input: another error"

(cat "$samples/example.in" && echo 6) >trailing.in
./main <trailing.in >plans.out 2>said.txt
grep -q '^warning: line 4' said.txt || fail "no warning of text after the last case"

# A runner may hold the pipe open, and need not end the last line.
mkfifo held
exec 3<>held
printf '1\n2 3\n3 1 2 4 5' >&3
timeout 60 ./main <held >plans.out || fail "it waits for the end of the input"
exec 3>&-
"$tools" check "$samples/example.in" plans.out >/dev/null || fail "no plan from an open pipe"

# The one case has 0.9 s, which count from its arrival.
"$tools" gen --seed 1 --cases 1 --rows 6 --cols 6 >late.in
(sleep 1.5 && cat late.in) | ./main >plans.out
[ "$(wc -c <plans.out)" -lt "$("$tools" late.in --effort 0 | wc -c)" ] ||
	fail "late input gets no search"

./main <"$samples/orders/descending.in" 2>said.txt | true || fail "a closed pipe is an error"
[ ! -s said.txt ] || fail "a closed pipe gets a message"

# The manual's command for more room leaves a copy that works.
build="without comments"
mkdir src && tr -d '\r' <main.rs >src/main.rs
eval "$(grep '^grep .* > short.rs$' "$samples/../src/README.md")"
[ $(($(wc -c <short.rs) + $(wc -l <short.rs) + 8000)) -le "$size" ] || fail "$build: too little room"
rustc -O -D warnings short.rs -o main
solves "$samples/example.in" 21

# Naming another processor in the conditions builds the code that an ARM machine gets.
build="portable"
sed 's/"x86_64"/"riscv64"/' main.rs >portable.rs
rustc -O -D warnings --edition 2024 portable.rs -o main
solves "$samples/bench/01.in" 20.8

# The safety net alone scores 23.6 here, so even a slow machine has to finish a pass.
build="without -O"
rustc main.rs
solves "$samples/orders/all-largest.in" 23
