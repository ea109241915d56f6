// Added to another library. `flock` fails with REFUSAL if it is busy, or ALWAYS. Each call adds a
// byte to the file `tries`, and the pauses between them take no time if the file `hurried` exists.
#include <errno.h>
#include <fcntl.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

int flock(int file, int operation) {
	int log = open("tries", O_WRONLY | O_CREAT | O_APPEND, 0600);
	write(log, "+", 1);
	close(log);
	if (!ALWAYS && syscall(SYS_flock, file, operation) == 0) return 0;
	errno = REFUSAL;
	return -1;
}

int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time,
	struct timespec *rest) {
	if (access("hurried", F_OK) == 0) return 0;
	return syscall(SYS_clock_nanosleep, clock, flags, time, rest) == 0 ? 0 : errno;
}

int nanosleep(const struct timespec *time, struct timespec *rest) {
	return clock_nanosleep(CLOCK_MONOTONIC, 0, time, rest) == 0 ? 0 : -1;
}
