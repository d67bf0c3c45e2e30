/* What the machine, or the container, lets this process have. */
#ifndef DAEMON_SUPPORT_MACHINE_H
#define DAEMON_SUPPORT_MACHINE_H

int machine_cores(void);
int machine_memory_mb(void);
int machine_descriptors(void);

#endif
