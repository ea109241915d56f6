// Refuses every thread after the first ALLOWED. Each other adds a byte to the file `threads`.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

int pthread_create(void *thread, void *attributes, void *start, void *argument) {
	static _Atomic int asked;
	if (asked++ >= ALLOWED) return EAGAIN;
	int log = open("threads", O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0600);
	write(log, "+", 1);
	close(log);
	int (*create)(void *, void *, void *, void *) = dlsym(RTLD_NEXT, "pthread_create");
	return create(thread, attributes, start, argument);
}
