// While the file `jumping` exists, the time of day is a second further at every look.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <time.h>
#include <unistd.h>

int clock_gettime(clockid_t clock, struct timespec *time) {
	static _Atomic int jumps;
	int (*look)(clockid_t, struct timespec *) = dlsym(RTLD_NEXT, "clock_gettime");
	int result = look(clock, time);
	if (clock == CLOCK_REALTIME) time->tv_sec += jumps += access("jumping", F_OK) == 0;
	return result;
}
