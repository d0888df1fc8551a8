/* All that the core needs of a C library, for targets that have none. The compiler's runtime has the code.
 *
 * A freestanding build would call a function even to copy four bytes, unless it is given the built-in. */
#ifndef LUNG_STRING_H
#define LUNG_STRING_H

#include <stddef.h>

#define memcmp __builtin_memcmp
#define memcpy __builtin_memcpy
#define memmove __builtin_memmove
#define memset __builtin_memset

#endif
