/* Choosing vector instructions at run time. Elsewhere than on x86-64 the compiler's own are the only ones. */
#ifndef LUNG_VECTORS_H
#define LUNG_VECTORS_H

#include "common.h"

#if defined(__x86_64__) && defined(__GNUC__)
#define LUNG_HAS_AVX2 1
#define LUNG_AVX2 __attribute__((target("avx2,bmi,bmi2,lzcnt")))
#include <immintrin.h>

int lung_vectors(void);

/* Define a function that is compiled twice, and picks one copy when it is called. In the body, `vectors` is
 * a constant that tells which copy it is. Both do the same arithmetic in the same order. */
#define LUNG_SPREAD(...) __VA_ARGS__
#define LUNG_KERNEL(name, parameters, arguments)                                                             \
    LUNG_INLINE void name##_body(int vectors, LUNG_SPREAD parameters);                                       \
    LUNG_AVX2 static void name##_avx2 parameters { name##_body(1, LUNG_SPREAD arguments); }                  \
    static void name parameters                                                                              \
    {                                                                                                        \
        if (lung_vectors())                                                                                  \
            name##_avx2 arguments;                                                                           \
        else                                                                                                 \
            name##_body(0, LUNG_SPREAD arguments);                                                           \
    }                                                                                                        \
    LUNG_INLINE void name##_body(__attribute__((unused)) int vectors, LUNG_SPREAD parameters)
#else
#define LUNG_HAS_AVX2 0
enum { vectors = 0 };
#define LUNG_KERNEL(name, parameters, arguments) static void name parameters
#endif

#endif
