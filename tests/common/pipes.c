// As on macOS, a pipe gets its close-on-exec flag in a second step. Here that takes a while.
#include <fcntl.h>
#include <unistd.h>

int pipe2(int ends[2], int flags) {
	static _Atomic int made;
	if (pipe(ends) != 0) return -1;
	usleep(1000 * (1 + made++ % 7));
	for (int end = 0; end < 2; end++) fcntl(ends[end], F_SETFD, FD_CLOEXEC);
	return 0;
}
