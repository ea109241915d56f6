// A SIGTERM comes just after the first call that changes what it does.
#define _GNU_SOURCE
#include <dlfcn.h>

int raise(int number);

static void after_change(int number) {
	static int count;
	if (number == 15 && count++ == 0) raise(number);
}

void *signal(int number, void *handler) {
	void *(*change)(int, void *) = dlsym(RTLD_NEXT, "signal");
	void *earlier = change(number, handler);
	after_change(number);
	return earlier;
}

int sigaction(int number, void *action, void *earlier) {
	int (*change)(int, void *, void *) = dlsym(RTLD_NEXT, "sigaction");
	int result = change(number, action, earlier);
	if (action) after_change(number);
	return result;
}
