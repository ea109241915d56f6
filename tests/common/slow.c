// Every sync makes the file `syncing`, and then waits for as long as the file `stalled` exists, or
// else for a tenth of a second.
#include <fcntl.h>
#include <unistd.h>

int fsync(int file) {
	close(open("syncing", O_WRONLY | O_CREAT, 0600));
	do usleep(100000);
	while (access("stalled", F_OK) == 0);
	return 0;
}
