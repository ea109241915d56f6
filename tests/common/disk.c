// While the file `full` exists, every sync fails, and adds a byte to that file.
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

int fsync(int file) {
	int log = open("full", O_WRONLY | O_APPEND);
	if (log < 0) return 0;
	write(log, "+", 1);
	close(log);
	errno = ENOSPC;
	return -1;
}
