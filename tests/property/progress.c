/* The line of progress, as a terminal gets it. The timer's signal is raised, not waited for. */
#include "base/progress.h"
#include "base/diag.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define CLEAR "\r\033[K"

/* Makes standard error a terminal, and returns its other side. */
static int open_terminal(void)
{
    const int master = posix_openpt(O_RDWR | O_NOCTTY);
    if (master < 0 || grantpt(master) != 0 || unlockpt(master) != 0)
        return -1;
    return dup2(open(ptsname(master), O_RDWR | O_NOCTTY), STDERR_FILENO) < 0 ? -1 : master;
}

int main(void)
{
    static const char WANTED[] = CLEAR "tool: shape 7, 25% of the input, 3 s" CLEAR
                                       "tool: loop 2 of 9, 4 s" CLEAR "tool: no";
    const int terminal = open_terminal();
    diag_start("tool");
    if (terminal < 0 || !progress_start("tool"))
        return 1;
    raise(SIGALRM);
    progress("shape", 7, 0);
    progress_of_input(10, 40);
    raise(SIGALRM);
    progress("loop", 2, 9);
    progress_of_input(40, 40);
    raise(SIGALRM);
    diag_error("no");
    char got[sizeof WANTED] = "";
    for (char *at = got; at < got + strlen(WANTED) && read(terminal, at, 1) == 1 && *at != '\n';)
        at++;
    puts(got);
    return strcmp(got, WANTED) != 0;
}
