/* All that the core needs of a C library, for targets that have none. The compiler's runtime defines these. */
#ifndef LUNG_STRING_H
#define LUNG_STRING_H

#include <stddef.h>

int memcmp(const void *a, const void *b, size_t size);
void *memcpy(void *restrict to, const void *restrict from, size_t size);
void *memmove(void *to, const void *from, size_t size);
void *memset(void *to, int byte, size_t size);

#endif
