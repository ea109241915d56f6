// Up to the first look after `long.out` was opened, the steady clock is an hour behind.
#define _GNU_SOURCE
#include <fcntl.h>
#include <string.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

static _Atomic int is_opened, is_past;

int open64(const char *path, int flags, ...) {
	is_opened |= !strcmp(path, "long.out");
	return syscall(SYS_openat, AT_FDCWD, path, flags, 0600);
}

int clock_gettime(clockid_t clock, struct timespec *time) {
	int result = syscall(SYS_clock_gettime, clock, time);
	if (clock == CLOCK_MONOTONIC && !is_past) {
		time->tv_sec -= 3600;
		is_past = is_opened;
	}
	return result;
}
